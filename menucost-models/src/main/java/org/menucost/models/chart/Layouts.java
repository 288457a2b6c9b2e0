package org.menucost.models.chart;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Table;

/** The ways in which a table's columns become panels. */
final class Layouts {
    private static final String CHAIN = "chain";
    private static final int POSTERIOR_BINS = 40;

    private Layouts() {}

    /** Gives each unit a panel, or each variable if all columns are named like "output, Calvo". */
    static List<Panel> lines(Table table) {
        double[] x = positions(table);
        Map<Table.Column, List<Curve>> variables = new LinkedHashMap<>();
        List<Integer> series = series(table, 1);
        if (series.stream().allMatch(i -> name(table, i).contains(", "))) {
            for (int i : series) {
                String[] parts = name(table, i).split(", ", 2);
                variables
                        .computeIfAbsent(
                                new Table.Column(
                                        parts[0], table.columns().get(i).unit()),
                                variable -> new ArrayList<>())
                        .add(Curve.line(parts[1], x, values(table, i)));
            }
            return variables.entrySet().stream()
                    .map(entry -> panel(
                            table,
                            entry.getKey().name(),
                            List.of(entry.getKey()),
                            entry.getKey().unit(),
                            entry.getValue()))
                    .toList();
        }
        return byUnit(table, (name, y) -> Curve.line(name, x, y));
    }

    static List<Panel> bars(Table table) {
        double[] x = positions(table);
        return byUnit(table, (name, y) -> Curve.bars(name, x, y)).stream()
                .map(panel -> panel.with(panel.curves().subList(0, 1))
                        .plus(panel.with(
                                panel.curves().subList(1, panel.curves().size()))))
                .toList();
    }

    private static List<Panel> byUnit(Table table, BiFunction<String, double[], Curve> shape) {
        Map<String, List<Integer>> groups = series(table, 1).stream()
                .collect(Collectors.groupingBy(
                        i -> table.columns().get(i).unit(), LinkedHashMap::new, Collectors.toList()));
        List<Panel> panels = new ArrayList<>();
        groups.forEach((unit, members) -> {
            List<Table.Column> columns =
                    members.stream().map(table.columns()::get).toList();
            boolean alone = members.size() == 1;
            List<Curve> curves = members.stream()
                    .map(i -> shape.apply(alone ? "" : name(table, i), values(table, i)))
                    .toList();
            panels.add(panel(table, "", columns, alone ? columns.get(0).toString() : unit, curves));
        });
        return panels;
    }

    /** Gives each column a panel. */
    static List<Panel> panels(Table table) {
        double[] x = positions(table);
        return series(table, 1).stream()
                .map(i -> panel(
                        table,
                        name(table, i),
                        List.of(table.columns().get(i)),
                        table.columns().get(i).unit(),
                        List.of(Curve.line("", x, values(table, i)))))
                .toList();
    }

    static List<Panel> band(Table table, String lower, String upper) {
        double[] x = positions(table);
        String unit = table.select(lower).columns().get(0).unit();
        List<Curve> curves = new ArrayList<>(between(lower + " to " + upper, x, table, lower, upper));
        List<Table.Column> columns = new ArrayList<>(table.select(lower, upper).columns());
        for (int i : series(table, 1)) {
            Table.Column column = table.columns().get(i);
            if (!columns.contains(column) && column.unit().equals(unit)) {
                columns.add(column);
                curves.add(Curve.line(column.name(), x, values(table, i)));
            }
        }
        return List.of(panel(table, "", columns, unit, curves));
    }

    static List<Curve> between(String label, double[] x, Table table, String lower, String upper) {
        List<Curve> pieces = Curve.band(label, x, table.numbers(lower), table.numbers(upper));
        if (pieces.isEmpty()) {
            throw new InvalidInputException("No row has numbers under both \"" + lower + "\" and \"" + upper
                    + "\". Name the two columns that hold the band's edges.");
        }
        return pieces;
    }

    static List<Panel> traces(Table draws) {
        Map<String, List<Integer>> chains = new LinkedHashMap<>();
        boolean several =
                draws.columns().stream().anyMatch(column -> column.name().equals(CHAIN));
        List<String> labels = several ? draws.texts(CHAIN) : List.of();
        for (int row = 0; row < draws.rows().size(); row++) {
            chains.computeIfAbsent(several ? CHAIN + " " + labels.get(row) : "", label -> new ArrayList<>())
                    .add(row);
        }
        List<Panel> panels = new ArrayList<>();
        for (int i : parameters(draws)) {
            Table.Column column = draws.columns().get(i);
            double[] all = values(draws, i);
            List<Curve> curves = new ArrayList<>();
            chains.forEach((label, rows) -> curves.add(Curve.line(
                    label,
                    count(rows.size()),
                    rows.stream().mapToDouble(row -> all[row]).toArray())));
            panels.add(new Panel(
                    column.name(), new Table.Column("draw", ""), List.of(column), List.of(), column.unit(), curves));
        }
        return panels;
    }

    static List<Panel> posteriors(Table draws) {
        return parameters(draws).stream()
                .map(i -> new Panel(
                                name(draws, i),
                                draws.columns().get(i),
                                List.of(new Table.Column(name(draws, i), "")),
                                List.of(),
                                "density",
                                List.of(density(values(draws, i))))
                        .withX(axis -> axis.labelled(draws.columns().get(i).unit())))
                .toList();
    }

    private static Curve density(double[] draws) {
        double[] sorted =
                DoubleStream.of(draws).filter(Double::isFinite).sorted().toArray();
        double spread = sorted[sorted.length - 1] - sorted[0];
        double width = (spread > 0 ? spread : 1) / POSTERIOR_BINS;
        double[] heights = new double[POSTERIOR_BINS];
        for (double draw : sorted) {
            heights[Math.min(POSTERIOR_BINS - 1, (int) ((draw - sorted[0]) / width))] += 1 / (width * sorted.length);
        }
        return Curve.bars(
                "",
                DoubleStream.of(count(POSTERIOR_BINS))
                        .map(bin -> sorted[0] + (bin + 0.5) * width)
                        .toArray(),
                heights);
    }

    private static List<Integer> parameters(Table draws) {
        if (draws.columns().stream().noneMatch(column -> column.name().equals(CHAIN))) {
            requireOrderedRows(draws);
        }
        return series(draws, 0).stream()
                .filter(i -> !name(draws, i).equals(CHAIN))
                .toList();
    }

    private static Panel panel(
            Table table, String title, List<Table.Column> series, String yLabel, List<Curve> curves) {
        List<String> dates = hasNumericAxis(table) ? List.of() : table.texts(name(table, 0));
        return new Panel(title, table.columns().get(0), series, dates, yLabel, curves);
    }

    static boolean hasNumericAxis(Table table) {
        return !table.columns().isEmpty() && DoubleStream.of(values(table, 0)).allMatch(Double::isFinite);
    }

    private static double[] positions(Table table) {
        requireOrderedRows(table);
        return hasNumericAxis(table) ? values(table, 0) : count(table.rows().size());
    }

    /** Every date has a digit. Rows without one are names, such as those of moments, and a line between them means nothing. */
    private static void requireOrderedRows(Table table) {
        if (hasNumericAxis(table) || series(table, 1).isEmpty()) {
            return;
        }
        for (String label : table.texts(name(table, 0))) {
            if (label.chars().noneMatch(Character::isDigit)) {
                throw new InvalidInputException(
                        "\"" + table.title() + "\" has no axis to draw along: its first column, \"" + name(table, 0)
                                + "\", holds \"" + label
                                + "\", which is no number or date. Print or write it as a table, or put another column first with toTable().select(...).");
            }
        }
    }

    /** Returns the columns, from this one on, that hold something to draw. */
    static List<Integer> series(Table table, int first) {
        return IntStream.range(first, table.columns().size())
                .filter(i -> DoubleStream.of(values(table, i)).anyMatch(Double::isFinite))
                .boxed()
                .toList();
    }

    private static String name(Table table, int column) {
        return table.columns().get(column).name();
    }

    static double[] values(Table table, int column) {
        return table.rows().stream()
                .mapToDouble(row -> row.get(column) instanceof Double number ? number : Double.NaN)
                .toArray();
    }

    private static double[] count(int size) {
        return IntStream.range(0, size).asDoubleStream().toArray();
    }
}
