package org.menucost.models.data.internal.panel;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.menucost.models.data.internal.text.Names;
import org.menucost.models.data.internal.text.Step;

/** The signs that a panel was misread. Strong ones stop the reading with a question, and weaker ones become warnings. */
final class Doubts {
    /** So large a share of the rows in conflict, on so many dates, means that several items were taken for one. */
    private static final double SUSPECT_SHARE = 0.2;

    private static final int SUSPECT_DATES = 3;
    private static final int MANY = 20;
    /** Even a log repeats some prices, as when another product's change writes a row. */
    private static final double FEW_UNCHANGED = 0.1;

    private static final int FEWEST_IN_A_LOG = 5;

    private final List<PanelLayout> layouts;
    private final PanelOptions options;
    private final Report report;

    Doubts(List<PanelLayout> layouts, PanelOptions options, Report report) {
        this.layouts = layouts;
        this.options = options;
        this.report = report;
    }

    /**
     * Refuses or warns of items with several prices on one date.
     *
     * @param remedy the unused columns that tell the prices apart
     * @param example the first such item and date
     * @param columns says which columns were used
     */
    void ofConflicts(Conflicts conflicts, int quotes, Conflicts.Remedy remedy, String example, String columns) {
        String found = conflicts.rowCount + " of the " + quotes
                + " quotes give an item several prices on one date, as for " + example + ". ";
        String cure = remedy.headings().isEmpty()
                ? "No unused column was found to tell them apart."
                : Names.list(remedy.headings()) + " would end " + Math.round(100 * remedy.share())
                        + "% of these conflicts. Name every column that identifies an item with "
                        + Role.PRODUCT.option()
                        + " and withOutlet(...), or pass over one that does not with ignoring(...).";
        double share = (double) conflicts.rowCount / quotes;
        if (remedy.endsMost() && share >= SUSPECT_SHARE && conflicts.dates >= SUSPECT_DATES) {
            throw report.problem(found + cure + " " + columns);
        }
        if (!options.keepFirst && (share == 1 || (share > 0.5 && conflicts.rowCount >= MANY))) {
            throw report.problem(
                    found + "An identifier seems to be missing. " + cure + " " + columns
                            + " Add a column for it, or keep each first price with PanelReader.standard().keepingFirstDuplicate().");
        }
        report.warn(found
                + (options.keepFirst
                        ? "The first was kept, so two shops under one code can look like price changes. "
                        : "Those dates count as not observed. ")
                + cure);
    }

    void ofInterleaving(String heading) {
        report.warn("An item's prices jump back and forth with " + Names.quote(heading)
                + ", which was not used. If it tells items apart, name it with the other identifiers in "
                + Role.PRODUCT.option() + " or withOutlet(...); if not, pass over it with ignoring(...).");
    }

    /** Tells a log of changes, and visits on varying days, from quotes that are taken every period. */
    void ofTiming(QuoteSorter sorted, Periods periods) {
        boolean mostlyLate = 2 * sorted.late > sorted.successions;
        if (options.carryForward == null && sorted.unchanged < FEW_UNCHANGED * sorted.successions) {
            String found = (sorted.successions - sorted.unchanged) + " of the " + sorted.successions
                    + " quotes that follow another of their item have a new price";
            String question = "If a row is written only when a price changes, read with"
                    + " PanelReader.standard().withCarryForward(true); if not, with withCarryForward(false).";
            if (mostlyLate && sorted.successions >= FEWEST_IN_A_LOG) {
                throw report.problem(
                        found + ", and most come after a gap, so the frequency would be near one. " + question);
            }
            if (sorted.successions >= MANY) {
                report.warn(found + ", as in a log of changes or in averages of prices. " + question);
            }
        }
        if (options.period == null && periods.step == Step.DAY && periods.dated && mostlyLate) {
            throw report.problem(
                    "its dates are not one to a week, month or quarter, and its items are not seen daily. Read with "
                            + Periods.OPTION + ", which keeps each item's earliest quote in each period.");
        }
    }

    /** Warns of codes that never occur, of replacements that pass for price changes, and of files that disagree. */
    void ofColumns() {
        for (Role role : options.codes.keySet()) {
            Function<PanelLayout, @Nullable CodeTest> test = layout -> role == Role.SALE ? layout.sale : layout.newItem;
            if (passed(test) == 0) {
                report.warn("In no quote " + description(test) + ", so none marks a " + role + ". Check the codes.");
            }
        }
        long replacements = passed(layout -> layout.replacement);
        if (replacements > 0) {
            report.warn(description(layout -> layout.replacement) + " in " + replacements
                    + " of the quotes. There the product was replaced by one that is not comparable, yet its price is compared with the one before."
                    + " To start a new item instead, read with " + Role.NEW_ITEM.option() + ".");
        }
        PanelLayout first = layouts.get(0);
        for (Role role : List.of(Role.PRODUCT, Role.OUTLET, Role.PRICE)) {
            layouts.stream()
                    .filter(other -> !keys(other, role).equals(keys(first, role)))
                    .findFirst()
                    .ifPresent(other -> report.warn("The " + role + " is " + Names.list(first.headings(role)) + " in "
                            + first.source.name() + ", but " + Names.list(other.headings(role)) + " in "
                            + other.source.name() + ". Check that they mean the same."));
        }
    }

    private static List<String> keys(PanelLayout layout, Role role) {
        return layout.headings(role).stream().map(Names::key).toList();
    }

    private long passed(Function<PanelLayout, @Nullable CodeTest> test) {
        return layouts.stream()
                .map(test)
                .filter(Objects::nonNull)
                .mapToLong(CodeTest::passed)
                .sum();
    }

    private String description(Function<PanelLayout, @Nullable CodeTest> test) {
        return layouts.stream().map(test).filter(Objects::nonNull).findFirst().orElseThrow().description;
    }
}
