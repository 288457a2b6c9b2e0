package org.menucost.models.data.internal.panel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.menucost.models.data.internal.dates.DateCells;
import org.menucost.models.data.internal.source.Source;
import org.menucost.models.data.internal.source.Unpivoted;
import org.menucost.models.data.internal.text.Names;
import org.menucost.models.data.internal.text.NumberSpelling;

/** Which columns of a source hold what: as the user says, else as a known layout has it, else by their usual names. */
final class PanelLayout {
    private static final List<String> DESCRIPTIONS =
            Names.keys("description descripcion productdescription itemdescription itemdesc name title");

    final Source source;
    final KnownLayout known;
    final List<CodeTest> conditions = new ArrayList<>();
    final @Nullable CodeTest sale;
    final @Nullable CodeTest newItem;
    /** The replacements that a known layout marks, where the user has not asked to act on them. */
    final @Nullable CodeTest replacement;

    private final PanelOptions options;
    private final Map<Role, int[]> columns = new EnumMap<>(Role.class);
    private final Set<Integer> taken = new HashSet<>();
    private final Set<Integer> ignored = new HashSet<>();
    private final Set<Integer> tested = new HashSet<>();

    /** Among several files, a column to be ignored need not be in each. */
    PanelLayout(Source source, PanelOptions options, boolean alone) {
        this.source = source;
        this.options = options;
        known = KnownLayout.of(source).orElse(KnownLayout.NONE);
        options.ignored.stream()
                .filter(name -> alone || source.has(Names.key(name)))
                .forEach(name -> ignored.add(source.column(name)));
        taken.addAll(ignored);
        if (source instanceof Unpivoted wide) {
            take(Role.DATE, wide.dateColumns());
            take(Role.PRICE, wide.valueColumn());
        }
        options.named.forEach((role, names) -> {
            if (!columns.containsKey(role)) {
                take(role, names.stream().mapToInt(source::column).toArray());
            }
        });
        takeKnown();
        addConditions();
        for (Role role : Role.values()) {
            if (!columns.containsKey(role)) {
                take(role, recognise(role));
            }
        }
        if (only(Role.PRODUCT) < 0) {
            take(Role.PRODUCT, productOfLastResort());
        }
        sale = saleTest();
        newItem = only(Role.NEW_ITEM) < 0
                ? null
                : CodeTest.oneOf(source, only(Role.NEW_ITEM), codes(options.codes, Role.NEW_ITEM));
        replacement = known.columns(Role.NEW_ITEM, source)
                .filter(column -> !options.named.containsKey(Role.NEW_ITEM) && !ignored.contains(column))
                .mapToObj(column -> CodeTest.oneOf(source, column, codes(known.codes, Role.NEW_ITEM)))
                .findFirst()
                .orElse(null);
    }

    private static List<String> codes(Map<Role, List<String>> codes, Role role) {
        return codes.getOrDefault(role, List.of());
    }

    private void take(Role role, int... found) {
        columns.put(role, found);
        if (role != Role.NEW_ITEM) {
            Arrays.stream(found).forEach(taken::add);
        }
    }

    private boolean isFree(int column) {
        return column >= 0 && !taken.contains(column);
    }

    /** A price that the user chose in place of the layout's may be for one unit already. */
    private void takeKnown() {
        for (Role role : Role.values()) {
            int[] found = known.columns(role, source).filter(this::isFree).toArray();
            boolean applies = role != Role.NEW_ITEM
                    && (role != Role.QUANTITY
                            || known.columns(Role.PRICE, source).anyMatch(price -> price == only(Role.PRICE)));
            if (found.length > 0 && applies && !columns.containsKey(role)) {
                take(role, found);
            }
        }
    }

    private void addConditions() {
        for (PanelOptions.Condition condition : options.conditions) {
            int column = source.column(condition.column());
            Predicate<String> own = condition.test();
            tested.add(column);
            conditions.add(
                    own == null
                            ? CodeTest.oneOf(source, column, condition.values())
                            : new CodeTest(
                                    column,
                                    row -> own.test(row.text(column)),
                                    Names.quote(source.name(column)) + " passes the given test"));
        }
        known.kept.forEach((key, values) -> {
            int column = source.find(List.of(key));
            if (isFree(column) && tested.add(column)) {
                conditions.add(CodeTest.oneOf(source, column, values));
            }
        });
        // A column that picks rows may identify them too, as a region does.
        tested.stream()
                .filter(column -> known.kept.containsKey(source.key(column)))
                .forEach(taken::add);
    }

    private int[] recognise(Role role) {
        if (role == Role.DATE) {
            int[] named = DateCells.named(source, this::isFree);
            int[] written = source.columns()
                    .filter(column ->
                            named.length == 0 && isFree(column) && DateCells.holdsWrittenDates(source, column))
                    .toArray();
            return written.length == 1 ? written : named;
        }
        return role.usualNames().stream()
                .mapToInt(key -> source.find(List.of(key)))
                .filter(this::isFree)
                .filter(column -> role != Role.WEIGHT
                        || source.firstValues(column).stream()
                                .allMatch(cell -> NumberSpelling.of(source.code(column, cell)) != null))
                .limit(1)
                .toArray();
    }

    /** Returns a description; or in a file of one product, where it is sold. */
    private int[] productOfLastResort() {
        int description = source.find(DESCRIPTIONS);
        if (isFree(description) || (description >= 0 && description == only(Role.CATEGORY))) {
            return new int[] {description};
        }
        Set<String> places = Qualifier.KNOWN.stream()
                .filter(Qualifier::decisive)
                .map(Qualifier::key)
                .collect(Collectors.toSet());
        boolean wide = source instanceof Unpivoted && source.names().size() == 3 && isFree(0);
        if (!wide && !places.containsAll(unused().keySet())) {
            return new int[0];
        }
        return only(Role.OUTLET) >= 0
                ? all(Role.OUTLET)
                : source.columns()
                        .filter(this::isFree)
                        .filter(column -> wide || !source.name(column).isEmpty())
                        .limit(1)
                        .toArray();
    }

    private @Nullable CodeTest saleTest() {
        int column = only(Role.SALE);
        if (column < 0) {
            return null;
        }
        if (options.codes.containsKey(Role.SALE)) {
            return CodeTest.oneOf(source, column, codes(options.codes, Role.SALE));
        }
        List<String> published = known.columns(Role.SALE, source).anyMatch(own -> own == column)
                ? codes(known.codes, Role.SALE)
                : List.of();
        return new CodeTest(
                column,
                new SaleFlags(source, column, published),
                published.isEmpty() ? "" : CodeTest.oneOf(source, column, published).description);
    }

    /** Returns this layout, or refuses it if it lacks a column that every panel needs. */
    PanelLayout requireComplete() {
        for (Role role : List.of(Role.PRICE, Role.DATE, Role.PRODUCT)) {
            if (only(role) < 0) {
                throw source.problem(
                        source.names().stream().allMatch(String::isEmpty)
                                ? "it has no header. Add a first line that names the columns, such as product,outlet,date,price."
                                : "none of its columns " + Names.list(source.names()) + " is named as the " + role
                                        + ". Rename one, or read with " + role.option()
                                        + ". A row holds one quote, or an item's prices under headings that are dates.");
            }
        }
        return this;
    }

    int[] all(Role role) {
        return columns.getOrDefault(role, new int[0]);
    }

    /** Returns the role's column, or -1. */
    int only(Role role) {
        return all(role).length == 0 ? -1 : all(role)[0];
    }

    List<String> headings(Role role) {
        return IntStream.of(all(role)).mapToObj(source::name).toList();
    }

    /** Returns the columns that have a heading and no role, by their keys. */
    Map<String, Integer> unused() {
        Map<String, Integer> unused = new LinkedHashMap<>();
        source.columns()
                .filter(column -> isFree(column)
                        && column != only(Role.NEW_ITEM)
                        && !source.name(column).isEmpty())
                .forEach(column -> unused.putIfAbsent(source.key(column), column));
        return unused;
    }

    /** Says which columns were used, given the headings that completed each role. */
    String describe(Map<Role, List<String>> added) {
        List<String> used =
                added.values().stream().flatMap(List::stream).map(Names::key).toList();
        List<String> left = unused().values().stream()
                .filter(column -> !tested.contains(column) && !used.contains(source.key(column)))
                .map(source::name)
                .toList();
        List<String> roles = new ArrayList<>();
        for (Role role : Role.values()) {
            List<String> names = Stream.concat(headings(role).stream(), added.getOrDefault(role, List.of()).stream())
                    .toList();
            if (!names.isEmpty()) {
                roles.add(role + " " + Names.list(names));
            }
        }
        return "Columns: " + String.join("; ", roles)
                + (left.isEmpty() ? "." : ". Not used: " + Names.list(left) + ".");
    }

    /** Says what was done to the rows, or nothing if they were taken as they stand. */
    String describeRules() {
        List<String> rules = new ArrayList<>();
        conditions.forEach(condition -> rules.add("rows are kept where " + condition.description));
        if (only(Role.QUANTITY) >= 0) {
            rules.add("the price is divided by " + Names.list(headings(Role.QUANTITY)));
        }
        if (sale != null && !sale.description.isEmpty()) {
            rules.add("a quote is a sale where " + sale.description);
        }
        if (newItem != null) {
            rules.add("a new item starts where " + newItem.description);
        }
        return (known.name.isEmpty() ? "" : "The layout is that of " + known.name + "." + (rules.isEmpty() ? "" : " "))
                + (rules.isEmpty() ? "" : "Applied: " + String.join("; ", rules) + ".");
    }
}
