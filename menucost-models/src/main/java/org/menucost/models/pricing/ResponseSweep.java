package org.menucost.models.pricing;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.menucost.api.Aggregate;
import org.menucost.api.CancelledException;
import org.menucost.api.Experiment;
import org.menucost.api.MenuCostException;
import org.menucost.api.Model;
import org.menucost.api.Parameter;
import org.menucost.api.Progress;
import org.menucost.api.Response;
import org.menucost.api.Table;
import org.menucost.solvers.iteration.Parallel;

/** Does {@link Sweep#responses}. */
final class ResponseSweep {
    /** The series' names and numbers at one value, or none and the cause. */
    private record Point(Map<String, Double> numbers, String failure) {}

    private ResponseSweep() {}

    static <M extends Model<M>> Table run(
            M model,
            Experiment<? super M, ? extends Response> experiment,
            Progress progress,
            Parameter parameter,
            double[] values) {
        if (!model.parameters().containsKey(parameter)) {
            throw parameter.missingFrom(model.name(), model.parameters().keySet());
        }
        List<Point> points = Parallel.map(
                "sweep",
                values.length,
                Parallel.allCores(),
                progress,
                k -> point(() -> model.with(parameter, values[k]).run(experiment)));
        List<String> names = points.stream()
                .flatMap(point -> point.numbers.keySet().stream())
                .distinct()
                .toList();
        Table.Builder table = Table.titled("Sweep of " + model.name() + " (a period is a " + model.period() + ")")
                .column(parameter.name(), parameter.unit());
        names.forEach(table::columns);
        table.columns("failure");
        for (int k = 0; k < values.length; k++) {
            Point point = points.get(k);
            List<Object> row = new ArrayList<>(List.of(values[k]));
            names.forEach(name -> row.add(point.numbers.getOrDefault(name, Double.NaN)));
            row.add(point.failure);
            table.row(row.toArray());
        }
        return table.note("Each series has the unit that it has in the response.")
                .build();
    }

    private static Point point(Supplier<Response> solve) {
        try {
            Response response = solve.get();
            Map<String, Double> numbers = new LinkedHashMap<>();
            for (Aggregate series : response.aggregates()) {
                numbers.put(series + " on impact", response.path(series)[0]);
                numbers.put(series + ", summed", response.cumulative(series));
            }
            return new Point(numbers, "");
        } catch (CancelledException e) {
            throw e;
        } catch (MenuCostException e) {
            return new Point(
                    Map.of(), String.valueOf(e.getMessage()).lines().findFirst().orElse(""));
        }
    }
}
