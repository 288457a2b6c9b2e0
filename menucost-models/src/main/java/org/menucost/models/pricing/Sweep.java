package org.menucost.models.pricing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;
import org.menucost.api.CancelledException;
import org.menucost.api.Experiment;
import org.menucost.api.InvalidInputException;
import org.menucost.api.MenuCostException;
import org.menucost.api.Model;
import org.menucost.api.Moment;
import org.menucost.api.Parameter;
import org.menucost.api.Progress;
import org.menucost.api.Response;
import org.menucost.api.Table;
import org.menucost.api.Targets;
import org.menucost.solvers.iteration.Parallel;

/**
 * Solves a model at many values of one parameter, or after shocks of many sizes, on all cores. A point that fails is a row
 * with its cause. Immutable.
 */
public final class Sweep {
    private static final List<Moment> MOMENTS =
            List.of(Moment.FREQUENCY, Moment.SIZE, Moment.KURTOSIS, Moment.INTERQUARTILE_RANGE);
    private static final List<String> RESULTS = List.of(
            "pass-through",
            "intensive",
            "extensive",
            "selection",
            "frequency on impact",
            "size on impact",
            "kurtosis on impact",
            "interquartile range on impact",
            "cumulative output",
            "half-life");

    private record Fit(Targets targets, List<Parameter> free) {}

    private record Points(
            Table.Column axis,
            List<Double> values,
            PricingModel model,
            @Nullable Parameter parameter) {}

    private final Points points;
    private final @Nullable Fit fit;
    private final @Nullable DoubleFunction<PricingExperiment> experiment;

    private Sweep(Points points, @Nullable Fit fit, @Nullable DoubleFunction<PricingExperiment> experiment) {
        this.points = points;
        this.fit = fit;
        this.experiment = experiment;
    }

    /** Solves the model at each value of a parameter. */
    public static Sweep over(PricingModel model, Parameter parameter, double... values) {
        if (!model.parameters().containsKey(parameter)) {
            throw parameter.missingFrom(model.name(), model.parameters().keySet());
        }
        return new Sweep(
                new Points(
                        new Table.Column(parameter.name(), parameter.unit()),
                        Arrays.stream(values).boxed().toList(),
                        model,
                        parameter),
                null,
                null);
    }

    /** Runs the experiment of each size, as in {@code Sweep.overShocks(model, Experiments::moneyShock, 0.01, 0.1)}. */
    public static Sweep overShocks(PricingModel model, DoubleFunction<PricingExperiment> experiment, double... sizes) {
        return new Sweep(
                new Points(
                        new Table.Column("shock", "as given to the experiment"),
                        Arrays.stream(sizes).boxed().toList(),
                        model,
                        null),
                null,
                experiment);
    }

    /**
     * Runs an experiment on a model of any family, such as a network, at each value of a parameter. A row has each series of the
     * response on impact and summed over all dates, or the cause of its failure.
     */
    public static <M extends Model<M>> Table responses(
            M model,
            Experiment<? super M, ? extends Response> experiment,
            Progress progress,
            Parameter parameter,
            double... values) {
        return ResponseSweep.run(model, experiment, progress, parameter, values);
    }

    /** Returns a sweep that first fits these parameters at each point, or the model's usual ones other than the swept one. */
    public Sweep recalibrating(Targets targets, Parameter... free) {
        List<Parameter> usual = points.model.calibrationOrder(targets).stream()
                .filter(other -> !other.equals(points.parameter))
                .limit(targets.moments().size())
                .toList();
        if (points.parameter != null && List.of(free).contains(points.parameter)) {
            throw new InvalidInputException(
                    points.parameter + " is swept, so it cannot also be calibrated. Free another parameter.");
        }
        return new Sweep(points, new Fit(targets, free.length == 0 ? usual : List.of(free)), experiment);
    }

    /** Returns a sweep that runs this experiment at each point. */
    public Sweep running(PricingExperiment chosen) {
        if (points.parameter == null
                || (points.parameter.equals(Parameter.VAT)
                        && chosen.events().stream().anyMatch(event -> !Double.isNaN(event.from())))) {
            throw new InvalidInputException("The experiment \"" + chosen + "\" would override the swept "
                    + points.axis.name() + ". Use Sweep.overShocks, and build the experiment from each value.");
        }
        return new Sweep(points, fit, value -> chosen);
    }

    /** Solves every point and returns one row for each. */
    public Table run() {
        return run(Progress.NONE);
    }

    /** Solves every point, reporting as each one ends, and returns one row for each. */
    public Table run(Progress progress) {
        Table.Builder table = Table.titled(
                        "Sweep of " + points.model.name() + " (a period is a " + points.model.period() + ")")
                .column(points.axis.name(), points.axis.unit());
        free().forEach(parameter -> table.column(parameter.name(), ""));
        MOMENTS.forEach(moment -> table.column(moment.name(), ""));
        results().forEach(table::columns);
        table.columns("failure");
        Parallel.map("sweep", points.values.size(), Parallel.allCores(), progress, i -> row(points.values.get(i)))
                .forEach(row -> table.row(row.toArray()));
        return table.note(
                        "Capitals are parameters and steady-state moments. Pass-through and its margins are shares of the shock.")
                .build();
    }

    private List<Parameter> free() {
        return fit == null ? List.of() : fit.free;
    }

    private List<String> results() {
        return experiment == null ? List.of() : RESULTS;
    }

    private List<Object> row(double value) {
        List<Object> row = new ArrayList<>(List.of(value));
        String failure = "";
        try {
            PricingModel model = points.parameter == null ? points.model : points.model.with(points.parameter, value);
            if (fit != null) {
                model = model.calibrate(
                                fit.targets,
                                fit.free.stream().map(Parameter::free).toList())
                        .model();
            }
            free().stream().map(model::parameter).forEach(row::add);
            PricingResponse transition = experiment == null ? null : model.run(experiment.apply(value));
            PricingSteadyState steady = transition == null ? model.steadyState() : transition.before();
            MOMENTS.forEach(moment -> row.add(steady.moment(moment)));
            if (transition != null) {
                addResults(transition, row);
            }
        } catch (CancelledException e) {
            throw e;
        } catch (RuntimeException e) {
            failure = (e instanceof MenuCostException ? String.valueOf(e.getMessage()) : e.toString())
                    .lines()
                    .findFirst()
                    .orElse("");
        }
        row.addAll(Collections.nCopies(
                1 + free().size() + MOMENTS.size() + results().size() - row.size(), Double.NaN));
        row.add(failure);
        return row;
    }

    private static void addResults(PricingResponse transition, List<Object> row) {
        Margins margins =
                transition.shockSize() == 0 ? new Margins(Double.NaN, Double.NaN, Double.NaN) : transition.margins();
        row.addAll(List.of(margins.total(), margins.intensive(), margins.extensive(), margins.selection()));
        CrossSection impact = transition.at(transition.effectiveDate());
        MOMENTS.forEach(moment -> row.add(impact.moment(moment)));
        row.addAll(List.of(transition.cumulativeOutput(), transition.halfLife()));
    }
}
