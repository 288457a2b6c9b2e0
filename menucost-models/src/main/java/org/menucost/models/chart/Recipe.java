package org.menucost.models.chart;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Response;
import org.menucost.api.Table;
import org.menucost.api.Tabular;

/**
 * The numbers of a chart: its panels, and the steps that made them, which are taken again when the units change.
 *
 * @param kind how a result becomes panels
 * @param units those in which the panels are
 * @param captions one for each response among the results
 */
record Recipe(Kind kind, Units units, List<Step> steps, List<Panel> panels, List<Caption> captions) {
    private static final int MAX_PANELS = 48;

    /**
     * A kind of chart.
     *
     * @param tableOf the table to draw for a result
     * @param arrange that table's panels
     * @param overTime whether a response is drawn against its dates
     */
    record Kind(Function<Tabular, Table> tableOf, Function<Table, List<Panel>> arrange, boolean overTime) {}

    /** Turns the panels so far into the next ones. */
    interface Step extends BiFunction<List<Panel>, Units, List<Panel>> {}

    static Recipe start(Kind kind, Units units) {
        return new Recipe(kind, units, List.of(), List.of(), List.of());
    }

    Recipe then(Step step) {
        return new Recipe(kind, units, append(steps, step), step.apply(panels, units), captions);
    }

    static <T> List<T> append(List<T> list, T item) {
        return Stream.concat(list.stream(), Stream.of(item)).toList();
    }

    Recipe in(Units newUnits) {
        Recipe recipe = new Recipe(kind, newUnits, List.of(), List.of(), captions);
        for (Step step : steps) {
            recipe = recipe.then(step);
        }
        return recipe;
    }

    Recipe named(String label) {
        return then((before, unused) ->
                before.stream().map(panel -> panel.labelled(label)).toList());
    }

    /** Adds a result, given with its table. An empty label leaves its curves' names as they are. */
    Recipe and(String label, Tabular result, Table table) {
        // A chart that starts from a table stays one, whatever joins it.
        boolean response = kind.overTime && result instanceof Response && (steps.isEmpty() || !captions.isEmpty());
        return and(label, table, response ? List.of(Caption.of(table.title())) : List.of());
    }

    /** Adds a table, which has a caption if it is a response's. */
    Recipe and(String label, Table table, List<Caption> caption) {
        Curve.Role role = caption.isEmpty() ? Curve.Role.TABLE : Curve.Role.RESPONSE;
        Recipe next = then((before, shown) -> {
            List<Panel> added = kind.arrange.apply(shown.convert(table)).stream()
                    .map(panel -> panel.with(
                            panel.curves().stream().map(curve -> curve.as(role)).toList()))
                    .map(panel -> label.isEmpty() ? panel : panel.labelled(label))
                    .toList();
            if (added.isEmpty()) {
                throw nothingToDraw(table);
            }
            return merge(before, added, table.title());
        });
        return new Recipe(
                kind,
                units,
                next.steps,
                next.panels,
                Stream.concat(captions.stream(), caption.stream()).toList());
    }

    static InvalidInputException nothingToDraw(Table table) {
        return new InvalidInputException("\"" + table.title() + "\" has no numbers to draw in its columns "
                + table.columns() + ". Give a table with the horizontal axis first and numbers after it.");
    }

    private static List<Panel> merge(List<Panel> panels, List<Panel> added, String title) {
        List<String> keys = panels.stream().map(Recipe::key).toList();
        List<Panel> merged = new ArrayList<>(panels);
        for (Panel panel : added) {
            int at = keys.indexOf(key(panel));
            if (at < 0) {
                merged.add(panel);
            } else {
                merged.set(at, merged.get(at).plus(panel));
            }
        }
        if (merged.size() > MAX_PANELS) {
            throw new InvalidInputException("\"" + title + "\" would need " + merged.size()
                    + " panels, but a chart holds " + MAX_PANELS + ". Choose columns with toTable().select(...).");
        }
        return List.copyOf(merged);
    }

    private static String key(Panel panel) {
        return panel.title().isEmpty() ? panel.yLabel() : panel.title();
    }

    /** Returns whether any axis has a unit that matches this pattern. */
    boolean hasUnit(String pattern) {
        return panels.stream()
                .flatMap(panel -> Stream.concat(Stream.of(panel.x()), panel.series().stream()))
                .anyMatch(column -> column.unit().matches(pattern));
    }
}
