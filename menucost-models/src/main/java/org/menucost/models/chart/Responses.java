package org.menucost.models.chart;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.menucost.api.Aggregate;
import org.menucost.api.Period;
import org.menucost.api.Response;
import org.menucost.api.Table;
import org.menucost.api.Tabular;

/** What makes a figure of impulse responses: its series, their names, and a span of dates that shows the action. */
final class Responses {
    private static final List<Aggregate> MAIN = List.of(
            Aggregate.OUTPUT,
            Aggregate.INFLATION,
            Aggregate.PRICE_LEVEL,
            Aggregate.RESETS,
            Aggregate.CONSUMPTION,
            Aggregate.INVESTMENT,
            Aggregate.NOMINAL_RATE,
            Aggregate.REAL_RATE);
    /** A line is over once it stays this close to its last value, as a share of the largest move in its panel. */
    private static final double OVER = 0.05;
    /** A line may be held at its last value if its last tenth moves by less than this share. */
    private static final double SETTLED = 0.01;
    /** Below this share of a response's largest value lies the solver's rounding. */
    private static final double NOISE = 1e-9;

    private static final int SHORTEST = 12;

    private Responses() {}

    /** Returns every series of a response, in place of the columns of its own table. */
    static Table everySeries(Tabular result, Table own) {
        if (!(result instanceof Response response)) {
            return own;
        }
        Table.Column dates = own.columns().get(0);
        Table.Builder table = Table.titled(own.title())
                .column(
                        dates.name(),
                        dates.unit(),
                        IntStream.range(0, response.horizon()).asDoubleStream().toArray());
        List<double[]> paths =
                response.aggregates().stream().map(response::path).toList();
        double floor = NOISE
                * paths.stream()
                        .flatMapToDouble(DoubleStream::of)
                        .filter(Double::isFinite)
                        .map(Math::abs)
                        .max()
                        .orElse(0);
        for (int i = 0; i < paths.size(); i++) {
            Aggregate series = response.aggregates().get(i);
            String unit = switch (series) {
                case RESETS -> "share of firms";
                case DEBT, SPENDING, TRANSFERS -> "change over steady output";
                default -> "change";
            };
            double[] path = paths.get(i);
            table.column(
                    series.toString(),
                    unit,
                    DoubleStream.of(path).allMatch(y -> Math.abs(y) < floor) ? new double[path.length] : path);
        }
        return table.build();
    }

    /** Returns the main series that are there and those that hold added data, or all if that leaves none. */
    static List<Panel> main(List<Panel> panels) {
        List<Panel> main = Stream.concat(
                        MAIN.stream()
                                .flatMap(series -> panels.stream().filter(panel -> panel.isCalled(series.toString()))),
                        panels.stream()
                                .filter(panel ->
                                        panel.curves().stream().anyMatch(curve -> curve.role != Curve.Role.RESPONSE)))
                .distinct()
                .toList();
        return main.isEmpty() ? panels : main;
    }

    private static Optional<Aggregate> aggregate(Panel panel) {
        return Units.aggregate(panel.series().get(0));
    }

    /** Words a panel as a paper would. */
    static Panel worded(Panel panel) {
        Panel plain = panel.titled(capitalized(panel.title()))
                .withX(axis -> axis.labelled(Units.period(panel.x())
                        .map(period -> capitalized(period + "s"))
                        .orElse(axis.label())));
        Optional<Aggregate> series = aggregate(panel);
        if (series.isEmpty() || panel.title().isEmpty() || !panel.yLabel().startsWith("%")) {
            return plain.withY(axis -> axis.labelled(axis.label().replace("% share", "%")));
        }
        return switch (series.get()) {
            case RESETS -> plain.titled("Frequency of price changes").withY(axis -> axis.labelled("% points"));
            case TAX_RATE -> plain.withY(axis -> axis.labelled("% points"));
            default ->
                plain.withY(axis -> axis.labelled(
                        axis.label().equals("%") ? "% deviation" : axis.label().replace("% a ", "% points a ")));
        };
    }

    private static String capitalized(String text) {
        return text.matches("[a-z].*") ? text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1) : text;
    }

    /** Gives the panels one span, unless they have their own, and runs every settled line to its end. */
    static List<Panel> framed(List<Panel> panels) {
        if (panels.stream().anyMatch(panel -> !panel.dates().isEmpty())) {
            return panels;
        }
        Scale span = span(panels);
        return panels.stream()
                .map(panel -> panel.horizontal().range() == null ? panel.withX(axis -> axis.over(span)) : panel)
                .map(Responses::held)
                .map(panel -> aggregate(panel).isPresent() ? panel.showingZero() : panel)
                .toList();
    }

    private static Scale span(List<Panel> panels) {
        double[] needs = panels.stream()
                .mapToDouble(Responses::lastAction)
                .filter(date -> date > 0)
                .sorted()
                .toArray();
        // One slow series, such as a stock, must not squeeze the others into a corner.
        double action = needs.length == 0 ? 0 : Math.min(needs[needs.length - 1], 2 * needs[(needs.length - 1) / 2]);
        List<Curve> curves =
                panels.stream().flatMap(panel -> panel.curves().stream()).toList();
        double jumps = panels.stream().mapToDouble(Responses::lastJump).max().orElse(0);
        double data = curves.stream()
                .filter(curve -> curve.style == Curve.Style.POINTS)
                .flatMapToDouble(curve -> DoubleStream.of(curve.x))
                .max()
                .orElse(0);
        double wanted =
                DoubleStream.of(SHORTEST, action + 1, 1.5 * jumps, data).max().orElseThrow();
        int year = Units.period(panels.get(0).x()).map(Period::perYear).orElse(10);
        double step = wanted > 6 * year ? 5 * year : wanted > 3 * year || year < 12 ? year : year / 2.0;
        Scale all = Scale.around(curves.stream().flatMapToDouble(curve -> DoubleStream.of(curve.x)), 0);
        double end = Math.min(all.high(), step * Math.ceil(wanted / step));
        return end > all.low() ? new Scale(all.low(), end) : all;
    }

    private static Stream<Curve> lines(Panel panel) {
        return panel.curves().stream()
                .filter(curve -> curve.style == Curve.Style.LINE && curve.has(curve.y.length - 1));
    }

    /** Returns how far a line lies at one index from its last value. */
    private static double left(Curve line, int index) {
        return line.has(index) ? Math.abs(line.y[index] - line.y[line.y.length - 1]) : 0;
    }

    /** Returns the largest move in a panel. Where that is only rounding, it is infinite, so that nothing counts as one. */
    private static double largestMove(Panel panel) {
        double move = lines(panel)
                .flatMapToDouble(line -> IntStream.range(0, line.y.length).mapToDouble(i -> left(line, i)))
                .max()
                .orElse(0);
        double level = lines(panel)
                .mapToDouble(line -> Math.abs(line.y[line.y.length - 1]))
                .max()
                .orElse(0);
        return move > NOISE * level ? move : Double.POSITIVE_INFINITY;
    }

    private static double lastAction(Panel panel) {
        double threshold = OVER * largestMove(panel);
        return lastDate(panel, (line, i) -> left(line, i) > threshold);
    }

    /** Returns the last date of a large step, such as the end of a temporary tax, which no span may hide. */
    private static double lastJump(Panel panel) {
        double threshold = 4 * OVER * largestMove(panel);
        return lastDate(panel, (line, i) -> line.has(i - 1) && Math.abs(line.y[i] - line.y[i - 1]) > threshold);
    }

    private static double lastDate(Panel panel, BiPredicate<Curve, Integer> counts) {
        return lines(panel)
                .flatMapToDouble(line -> IntStream.range(0, line.y.length)
                        .filter(i -> counts.test(line, i))
                        .mapToDouble(i -> line.x[i]))
                .max()
                .orElse(0);
    }

    /** A path ends when it has settled, so its last value lasts. One that was cut off while moving stops where it does. */
    private static Panel held(Panel panel) {
        double end = panel.xScale().high();
        double threshold = SETTLED * largestMove(panel);
        return panel.with(panel.curves().stream()
                .map(curve -> {
                    int last = curve.y.length - 1;
                    boolean settled = curve.role == Curve.Role.RESPONSE
                            && last > 0
                            && curve.has(last)
                            && IntStream.range(last - 1 - last / 10, last).allMatch(i -> left(curve, i) <= threshold);
                    return settled && curve.x[last] < end ? curve.heldUntil(end) : curve;
                })
                .toList());
    }
}
