package org.menucost.models.data.internal.panel;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.menucost.api.Progress;
import org.menucost.models.data.internal.dates.DateCells;
import org.menucost.models.data.internal.dates.DateColumn;
import org.menucost.models.data.internal.panel.Report.Count;
import org.menucost.models.data.internal.source.Source;
import org.menucost.models.data.internal.source.Sources;
import org.menucost.models.data.internal.text.Names;

/** The one path from rows to a panel, whether they come from files, a query or memory. */
public final class PanelParser {
    private static final int STEPS_A_FILE = 1000;
    private static final int MOST_READINGS_SHOWN = 3;

    private final List<PanelLayout> layouts;
    private final PanelOptions options;
    private final Report report;
    private final boolean carryForward;
    private final RowStore rows;
    private final DateCells dates = new DateCells();
    private final Listings listings;
    private final UnusedColumns unused;
    /** For each source, the number of rows stored up to its end. */
    private final int[] ends;

    private PanelParser(List<PanelLayout> layouts, PanelOptions options, Report report) {
        this.layouts = layouts;
        this.options = options;
        this.report = report;
        PanelLayout first = layouts.get(0);
        carryForward = Objects.requireNonNullElse(options.carryForward, first.known.changesOnly);
        rows = new RowStore(first.only(Role.WEIGHT) >= 0, first.only(Role.SALE) >= 0, carryForward);
        Map<String, String> inAll = new LinkedHashMap<>();
        first.unused().forEach((key, column) -> inAll.put(key, first.source.name(column)));
        layouts.forEach(layout -> inAll.keySet().retainAll(layout.unused().keySet()));
        listings = new Listings(first, inAll);
        inAll.keySet().removeAll(listings.qualifiers);
        unused = new UnusedColumns(inAll);
        ends = new int[layouts.size()];
    }

    /** Reads files, and the tables in folders, as one panel. */
    public static ParsedPanel read(List<Path> paths, PanelOptions options) {
        List<String> passedOver = new ArrayList<>();
        List<Path> files = Sources.files(paths, passedOver::add);
        List<PanelLayout> layouts = PanelSources.open(files, options);
        String several =
                paths.size() == 1 ? paths.get(0).toString() : files.get(0) + " and " + (files.size() - 1) + " more";
        Report report = new Report(files.size() == 1 ? layouts.get(0).source.name() : several);
        if (files.size() > 1) {
            report.note(files.size() + " files, from " + files.get(0).getFileName() + " to "
                    + files.get(files.size() - 1).getFileName() + ".");
        }
        if (!passedOver.isEmpty()) {
            report.warn("The folder also holds " + Names.list(passedOver)
                    + ", which were not read. Unpack or list any that hold quotes.");
        }
        return new PanelParser(layouts, options, report).parse();
    }

    /** Reads one source that is no file. */
    public static ParsedPanel read(Source source, PanelOptions options) {
        return new PanelParser(List.of(PanelSources.layout(source, options, null)), options, new Report(source.name()))
                .parse();
    }

    private ParsedPanel parse() {
        List<String> readings = readRows();
        DateColumn column = dates.read(options.period, Periods.OPTION);
        Periods periods = new Periods(column, options.period, report);
        report.note("Read as " + String.join("; or as ", readings) + column.remark() + ".");
        layouts.forEach(layout -> report.note(layout.describeRules()));
        Identity identity = new Identity(listings, options, report);
        QuoteSorter sorted = sort(identity, periods);
        String columns = layouts.get(0).describe(identity.added);
        report.note(columns);
        Doubts doubts = new Doubts(layouts, options, report);
        if (sorted.conflicts.dates > 0) {
            int row = sorted.conflicts.firstRow();
            Partition items = identity.items();
            String example = Names.quote(items.name().apply(items.of()[rows.listing(row)])) + " in "
                    + periods.label(rows.date(row));
            doubts.ofConflicts(
                    sorted.conflicts,
                    rows.size(),
                    sorted.conflicts.remedy(candidates(identity), unused.rows(), true),
                    example,
                    columns);
        }
        if (carryForward) {
            report.note(
                    "A row is a change. A period has the price in force at its end, until the item has a row without a price or the data end.");
        } else {
            doubts.ofTiming(sorted, periods);
        }
        doubts.ofColumns();
        unused.warnIn(
                report,
                options.conditions.stream()
                        .map(condition -> Names.key(condition.column()))
                        .toList());
        sorted.countIn(report);
        if (carryForward || report.count(Count.NOT_SAMPLED) > 0) {
            Interleaving.find(sorted, rows, candidates(identity), unused.rows()).ifPresent(doubts::ofInterleaving);
        }
        report.add(Count.OTHER_CATEGORIES, identity.otherCategories());
        return new ParsedPanel(sorted.quotes, identity.groupsOf(sorted.quotes.items()), periods, report);
    }

    /** Stores every source's rows, and returns the ways in which they were read. */
    private List<String> readRows() {
        Set<String> readings = new LinkedHashSet<>();
        for (int i = 0; i < layouts.size(); i++) {
            RowReader reader = new RowReader(layouts.get(i), rows, dates, listings, unused, carryForward);
            layouts.get(i).source.readWhile(reader, progress(i));
            readings.add(reader.finish(report));
            ends[i] = rows.size();
        }
        PanelLayout first = layouts.get(0);
        if (report.count(Count.ROWS) > 0 && report.count(Count.NOT_KEPT) == report.count(Count.ROWS)) {
            throw report.problem("no row is kept. " + first.describeRules()
                    + " Change that with PanelReader.standard().keeping(...) or ignoring(...).");
        }
        if (report.count(Count.NOT_KEPT) + report.count(Count.NO_PRICE) == report.count(Count.ROWS)) {
            throw report.problem("its column " + Names.list(first.headings(Role.PRICE)) + " has no price above zero"
                    + (first.only(Role.QUANTITY) < 0 ? "" : " beside a quantity above zero")
                    + ". Give prices in levels, not logs.");
        }
        return readings.stream().limit(MOST_READINGS_SHOWN).toList();
    }

    private Progress progress(int file) {
        return layouts.size() == 1
                ? options.progress
                : (task, done, total) -> options.progress.report(
                        "Reading " + report.source,
                        (long) STEPS_A_FILE * file + (total == 0 ? STEPS_A_FILE : STEPS_A_FILE * done / total),
                        (long) STEPS_A_FILE * layouts.size());
    }

    /** Sorts again for as long as a further column ends conflicts. Only one sorting is held at a time. */
    private QuoteSorter sort(Identity identity, Periods periods) {
        QuoteSorter sorted = null;
        while (sorted == null) {
            sorted = new QuoteSorter(rows, identity.items(), periods, options.keepFirst, carryForward);
            if (sorted.conflicts.dates > 0 && identity.separate(sorted.conflicts, rows)) {
                sorted = null;
            }
        }
        return sorted;
    }

    /** Returns the columns that may be missing from the identity. */
    private List<Conflicts.Column> candidates(Identity identity) {
        List<Conflicts.Column> columns = new ArrayList<>(identity.spare(rows));
        columns.addAll(unused.identifiers());
        if (layouts.size() > 1) {
            columns.add(new Conflicts.Column(PanelSources.FILE_NAME, row -> {
                int found = Arrays.binarySearch(ends, row);
                return found < 0 ? -found - 1 : found + 1;
            }));
        }
        return columns;
    }
}
