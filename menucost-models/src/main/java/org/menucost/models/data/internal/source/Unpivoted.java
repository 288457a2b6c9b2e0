package org.menucost.models.data.internal.source;

import java.io.IOException;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.menucost.models.data.internal.text.DateSpelling;
import org.menucost.models.data.internal.text.Names;

/** A table with a column for each date, seen as one row for each value: the other columns, the date, then the value. */
public final class Unpivoted extends Source {
    private static final Pattern STUB = Pattern.compile("(\\p{L}[\\p{L}_. ]*?)[_. ]?(\\d.*)");
    private static final Pattern WEEK = Pattern.compile("(?i)\\d{4}-?w?\\d\\d|[1-6]\\d{4}");
    private static final int FEWEST_NUMBERED = 3;
    private static final int FEWEST_PARTS_OF_A_YEAR = 4;

    private final Source wide;
    private final int[] others;
    private final int[] dated;
    private final List<String> dates;
    private final List<List<String>> top;
    private int current;

    private Unpivoted(Source wide, int[] others, String unit, Map<Integer, String> dates) {
        super(
                wide.name(),
                wide.dialect(),
                Stream.concat(IntStream.of(others).mapToObj(wide::name), Stream.of(unit, "value"))
                        .toList());
        this.wide = Sources.withShortRows(wide);
        this.others = others;
        this.dated = dates.keySet().stream().mapToInt(column -> column).toArray();
        this.dates = List.copyOf(dates.values());
        top = wide.top().stream()
                .filter(row -> row.stream().skip(dated[0]).anyMatch(Header::isData))
                .map(row -> IntStream.concat(IntStream.of(others), IntStream.of(-1, dated[0]))
                        .mapToObj(column -> column < 0 ? this.dates.get(0) : column < row.size() ? row.get(column) : "")
                        .toList())
                .toList();
    }

    static boolean isDate(String heading) {
        return DateSpelling.of(heading) != null || WEEK.matcher(heading).matches();
    }

    /**
     * Returns the long form, if the headings are dates, or one word before dates or numbers as in price201903. Of
     * several such words, only one with a preferred {@link Names#key} will do.
     */
    public static Optional<Unpivoted> ofDates(Source source, List<String> preferred) {
        Map<String, Map<Integer, String>> byStub = new LinkedHashMap<>();
        source.columns().forEach(column -> {
            String heading = Names.withoutUnit(source.name(column));
            Matcher stub = STUB.matcher(heading);
            if (isDate(heading) || heading.matches("\\d{1,4}")) {
                byStub.computeIfAbsent("", none -> new LinkedHashMap<>()).put(column, heading);
            } else if (stub.matches()) {
                String date = stub.group(2).replace('_', '-');
                if (isDate(date) || date.matches("\\d{1,4}")) {
                    byStub.computeIfAbsent(Names.key(stub.group(1)), none -> new LinkedHashMap<>())
                            .put(column, date);
                }
            }
        });
        byStub.values()
                .removeIf(dates ->
                        dates.size() < (dates.values().stream().allMatch(Unpivoted::isDate) ? 2 : FEWEST_NUMBERED));
        return byStub.keySet().stream()
                .filter(stub -> byStub.size() == 1 || stub.isEmpty() || preferred.contains(stub))
                .min(Comparator.comparing(String::length))
                .flatMap(stub -> Optional.ofNullable(byStub.get(stub))
                        .map(dates -> of(source, stub.isEmpty() ? "date" : stub, dates)));
    }

    /** Returns the long form of a table with a row for each year and a column for each month or quarter. */
    public static Optional<Unpivoted> ofPartsOfYear(Source source) {
        Map<Integer, String> parts = new LinkedHashMap<>();
        source.columns().forEach(column -> {
            String key = source.key(column);
            if (key.matches("q(tr|uarter)?[1-4]")) {
                parts.put(column, "Q" + key.charAt(key.length() - 1));
            } else if (key.matches("[a-z]+") && DateSpelling.number(key) > 0) {
                parts.put(column, key);
            }
        });
        return source.has("year") && parts.size() >= FEWEST_PARTS_OF_A_YEAR
                ? Optional.of(of(source, "period", parts))
                : Optional.empty();
    }

    private static Unpivoted of(Source wide, String unit, Map<Integer, String> dates) {
        int first = dates.keySet().iterator().next();
        // A column with no heading among the dates holds flags.
        int[] others = wide.columns()
                .filter(column -> !dates.containsKey(column)
                        && (column < first || !wide.name(column).isEmpty()))
                .toArray();
        return new Unpivoted(wide, others, unit, dates);
    }

    /** Returns the column of dates, after that of years if the headings were parts of a year. */
    public int[] dateColumns() {
        return name(others.length).equals("period") && has("year") && !isDate(dates.get(0))
                ? new int[] {find(List.of("year")), others.length}
                : new int[] {others.length};
    }

    /** Returns the column of values. */
    public int valueColumn() {
        return others.length + 1;
    }

    @Override
    List<List<String>> top() {
        return top;
    }

    @Override
    boolean favoursPoint() {
        return wide.favoursPoint();
    }

    @Override
    void lookAhead(Predicate<Row> wantsMore) {
        int before = current;
        Row row = newRow();
        wide.lookAhead(whole -> IntStream.range(0, dated.length).allMatch(at -> wantsMore.test(fill(row, whole, at))));
        current = before;
    }

    private Row fill(Row row, Row whole, int at) {
        current = at;
        row.begin(whole.line());
        for (int column : others) {
            row.addCell(whole, column);
        }
        row.addText(dates.get(at));
        row.addCell(whole, dated[at]);
        return row;
    }

    @Override
    public String code(int column, String text) {
        return column == others.length
                ? text
                : wide.code(column < others.length ? others[column] : dated[current], text);
    }

    @Override
    String place(long line, int column) {
        return column == others.length
                ? name() + ", header"
                : wide.place(line, column < others.length ? others[column] : dated[current]);
    }

    @Override
    public String describe() {
        return wide.describe() + ", a column for each of " + dated.length + " dates";
    }

    /** Footnotes and second headers have no digit under the dates, and nor has a row with nothing to read. */
    private boolean hasValues(Row whole) {
        for (int column : dated) {
            if (whole.isBinary(column)
                    || wide.code(column, whole.text(column)).chars().anyMatch(Character::isDigit)) {
                return true;
            }
        }
        return false;
    }

    @Override
    Cursor open() throws IOException {
        Row row = newRow();
        return new Cursor.Over(wide.open()) {
            private @Nullable Row whole;
            private int next;

            @Override
            public @Nullable Row next() throws IOException {
                if (whole == null || next == dated.length) {
                    do {
                        whole = inner.next();
                    } while (whole != null && !hasValues(whole));
                    next = 0;
                }
                return whole == null ? null : fill(row, whole, next++);
            }
        };
    }
}
