package org.menucost.models.chart;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.menucost.api.Aggregate;
import org.menucost.api.Period;
import org.menucost.api.Table;
import org.menucost.api.Table.Column;

/** The units in which a chart shows its tables. A column's heading says whether it holds a fraction or a rate. */
enum Units {
    AS_GIVEN,
    PERCENT,
    /** Percent, with rates multiplied by the periods in a year. */
    ANNUAL_PERCENT;

    /** The start of a unit that measures in fractions. */
    private static final Pattern FRACTION = Pattern.compile(
            "^((change, )?log points|relative change$|change$|share\\b|change(?= over )|(?=chance a )|(?=of changes$))");

    private static final Set<Aggregate> RATES = Set.of(
            Aggregate.INFLATION,
            Aggregate.MEAN_PRICE_CHANGE,
            Aggregate.INTENSIVE_MARGIN,
            Aggregate.EXTENSIVE_MARGIN,
            Aggregate.SELECTION_MARGIN,
            Aggregate.NOMINAL_RATE,
            Aggregate.REAL_RATE,
            Aggregate.RENTAL_RATE,
            Aggregate.PORTFOLIO_RETURN);

    private record Conversion(Column column, double factor) {}

    /** Returns the period that a column counts, if its name or its unit is one. */
    static Optional<Period> period(Column column) {
        return Stream.of(Period.values())
                .filter(period ->
                        Stream.of(column.name(), column.unit()).anyMatch(text -> text.matches("(?i)" + period + "s?")))
                .findFirst();
    }

    /** Returns the series that a column is named after, as "output" and "output, Calvo" are. */
    static Optional<Aggregate> aggregate(Column column) {
        String name = column.name().split(", ", 2)[0];
        return Stream.of(Aggregate.values())
                .filter(series -> series.toString().equals(name))
                .findFirst();
    }

    Table convert(Table table) {
        return table.columns().isEmpty()
                ? table
                : convert(table, column -> column, table.columns().get(0));
    }

    /** Converts each column as a value of the series that it stands for, along this axis. */
    Table convert(Table table, UnaryOperator<Column> series, Column axis) {
        if (this == AS_GIVEN) {
            return table;
        }
        List<Conversion> conversions = table.columns().stream()
                .map(column -> convert(
                        column,
                        aggregate(series.apply(column)).filter(RATES::contains).flatMap(rate -> period(axis))))
                .toList();
        List<List<Object>> rows = new ArrayList<>();
        for (List<Object> row : table.rows()) {
            rows.add(IntStream.range(0, row.size())
                    .mapToObj(i -> row.get(i) instanceof Double value
                            ? (Object) (value * conversions.get(i).factor)
                            : row.get(i))
                    .toList());
        }
        return new Table(
                table.title(), conversions.stream().map(Conversion::column).toList(), rows, table.notes());
    }

    /** The period is that of a rate, and absent for any other series. */
    private Conversion convert(Column column, Optional<Period> period) {
        String unit = column.unit();
        double factor = 1;
        if (FRACTION.matcher(unit).find()) {
            unit = ("% " + FRACTION.matcher(unit).replaceFirst("").strip().replaceFirst("^over ", "of ")).strip();
            // A bare share keeps its word, so that lines() does not put it on the axis of a small deviation.
            unit = column.unit().equals("share") ? "% share" : unit;
            factor = 100;
            if (unit.equals("%") && period.isPresent()) {
                unit = "% a " + period.get();
            }
        }
        for (Period each : Period.values()) {
            if (this == ANNUAL_PERCENT && unit.matches("%( points)? a " + each)) {
                unit = unit.replace(each.toString(), "year");
                factor *= each.perYear();
            }
        }
        return new Conversion(new Column(column.name(), unit), factor);
    }
}
