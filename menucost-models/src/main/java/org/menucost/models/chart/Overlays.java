package org.menucost.models.chart;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Table;
import org.menucost.api.Table.Column;

/** Lays data points and bands over panels that exist. */
final class Overlays {
    private Overlays() {}

    /** Puts each column in the panel of its name. A lone column goes to a lone panel, whatever its name. */
    static List<Panel> points(List<Panel> panels, Units units, String label, Table data) {
        List<Integer> series = Layouts.series(data, 1);
        if (series.isEmpty()) {
            throw Recipe.nothingToDraw(data);
        }
        List<Panel> result = panels;
        for (int i : series) {
            Column column = data.columns().get(i);
            boolean lone = panels.size() == 1 && series.size() == 1;
            String name = lone ? panels.get(0).series().get(0).name() : column.name();
            // Columns that share a panel need symbols of their own.
            boolean shared = Panel.called(name, panels).get(0).series().size() > 1 && series.size() > 1;
            String entry = shared ? label + ": " + column.name() : label;
            result = add(
                    result,
                    name,
                    units,
                    data.select(data.columns().get(0).name(), column.name()),
                    (x, table) -> List.of(Curve.points(entry, x, Layouts.values(table, 1))));
        }
        return result;
    }

    static List<Panel> band(
            List<Panel> panels, Units units, String name, String label, Table data, String lower, String upper) {
        if (Layouts.series(data, 1).isEmpty()) {
            throw Recipe.nothingToDraw(data);
        }
        return add(
                panels,
                name,
                units,
                data.select(data.columns().get(0).name(), lower, upper),
                (x, table) -> Layouts.between(label, x, table, lower, upper).stream()
                        .map(curve -> curve.as(Curve.Role.OVERLAY))
                        .toList());
    }

    private static List<Panel> add(
            List<Panel> panels, String name, Units units, Table data, BiFunction<double[], Table, List<Curve>> curves) {
        Panel panel = Panel.called(name, panels).get(0);
        Column drawn = panel.series().get(0);
        // A column "lower" beside inflation is a rate too.
        Table table = units.convert(data, column -> drawn, panel.x());
        double[] x = positions(panel, table);
        table.columns().stream().skip(1).forEach(column -> requireSameUnit(drawn, column));
        List<Panel> result = new ArrayList<>(panels);
        result.set(panels.indexOf(panel), panel.adding(curves.apply(x, table)));
        return result;
    }

    private static double[] positions(Panel panel, Table data) {
        Column first = data.columns().get(0);
        if (!panel.dates().isEmpty()) {
            return data.texts(first.name()).stream()
                    .mapToDouble(panel::position)
                    .toArray();
        }
        if (!Layouts.hasNumericAxis(data)) {
            throw new InvalidInputException("The chart's axis \"" + panel.x() + "\" holds numbers, but the column \""
                    + first + "\" has other cells. Put the positions along that axis first, with select.");
        }
        if (Units.period(first).isEmpty() || Units.period(panel.x()).isEmpty()) {
            requireSameUnit(panel.x(), first);
        } else if (!Units.period(first).equals(Units.period(panel.x()))) {
            throw mismatch(panel.x(), first);
        }
        return Layouts.values(data, 0);
    }

    /** Without a unit, or with a bare "%" on an axis in percent, numbers are taken as they stand. */
    private static void requireSameUnit(Column drawn, Column added) {
        String theirs = added.unit().replace("% points", "%");
        String ours = drawn.unit().replace("% points", "%");
        if (!(theirs.isEmpty()
                || ours.isEmpty()
                || theirs.equals(ours)
                || (theirs.equals("%") && ours.startsWith("%")))) {
            throw mismatch(drawn, added);
        }
    }

    private static InvalidInputException mismatch(Column drawn, Column added) {
        return new InvalidInputException(
                "The chart has \"" + drawn + "\", but the added table has \"" + added
                        + "\". Bring them to the same units first, with Table.rescale or the chart's inPercent() or annualized().");
    }
}
