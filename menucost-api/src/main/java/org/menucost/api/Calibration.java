package org.menucost.api;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * A fitted model, with how well it fits and how well the targets pin its parameters down.
 *
 * @param <M> the model's type
 * @param model the model at the fitted values
 * @param targets what it was fitted to
 * @param estimates one for each free parameter
 * @param moments the model's value of each targeted moment
 * @param warnings the targets' own {@link Targets#warnings warnings}, then implausible values, large misses, rivals, and parameters that the targets do not identify or that ended at a bound
 * @param solves how many times the model was solved
 * @param rivals fits at other parameter values that the search found to be about as good
 */
public record Calibration<M extends Model<M>>(
        M model,
        Targets targets,
        List<Estimate> estimates,
        Map<Moment, Double> moments,
        List<String> warnings,
        int solves,
        List<Calibration<M>> rivals)
        implements Tabular, Serializable {
    private static final int BINS = 25;

    /**
     * One fitted parameter.
     *
     * @param parameter the parameter
     * @param value its fitted value
     * @param standardError by the delta method, or NaN unless every target has a standard error
     * @param sensitivity the derivative of the fitted value with respect to each target
     */
    public record Estimate(Parameter parameter, double value, double standardError, Map<Moment, Double> sensitivity)
            implements Serializable {
        /** Copies the map. */
        public Estimate {
            sensitivity = Map.copyOf(sensitivity);
        }
    }

    /** Copies the collections, and adds the targets' warnings. */
    public Calibration {
        // Null in a calibration that release 0.1.0 serialized.
        rivals = rivals == null ? List.of() : List.copyOf(rivals);
        estimates = List.copyOf(estimates);
        moments = Map.copyOf(moments);
        warnings = Stream.concat(targets.warnings().stream(), List.copyOf(warnings).stream())
                .distinct()
                .toList();
    }

    /** Creates a fit without rivals. */
    public Calibration(
            M model,
            Targets targets,
            List<Estimate> estimates,
            Map<Moment, Double> moments,
            List<String> warnings,
            int solves) {
        this(model, targets, estimates, moments, warnings, solves, List.of());
    }

    /** Returns the fitted model's value of a parameter, free or not. */
    public double parameter(Parameter parameter) {
        return model.parameter(parameter);
    }

    /** Returns the fitted model's value of a targeted moment. */
    public double moment(Moment moment) {
        return lookUp(moments, moment);
    }

    /** Returns a free parameter's standard error. Every target must have one. */
    public double standardError(Parameter parameter) {
        if (!targets.hasStandardErrors()) {
            throw new InvalidInputException(
                    parameter
                            + " has no standard error, because not every target has one. Give them with Targets.withStandardError.");
        }
        return estimate(parameter).standardError;
    }

    /** Returns by how much a free parameter's fitted value moves per unit of a target. */
    public double sensitivity(Parameter parameter, Moment moment) {
        return lookUp(estimate(parameter).sensitivity, moment);
    }

    /** Returns the sum of squared misses, each over its {@link Targets#missScale}. */
    public double distance() {
        return targets.moments().stream()
                .mapToDouble(
                        moment -> Math.pow((moment(moment) - targets.value(moment)) / targets.missScale(moment), 2))
                .sum();
    }

    /**
     * Carries the targets' sampling error to any number computed from the model, by the delta method. It calls the function twice
     * for each free parameter, and once more. Every target must have a standard error.
     */
    public Interval interval(ToDoubleFunction<? super M> answer) {
        return new Propagation<>(this)
                .of(trial -> new double[] {answer.applyAsDouble(trial)})
                .get(0);
    }

    /**
     * As {@link #interval}, for a path. Returns its value, the {@code lower} and {@code upper} ends of a 95% interval, and the
     * standard error at each date from 0. {@code Chart.band(table, "lower", "upper")} draws it.
     */
    public Table band(Function<? super M, double[]> path) {
        Table.Builder table = Table.titled("95% band from the targets' sampling error: " + model.name())
                .columns(model.period().toString(), "estimate", "lower", "upper")
                .column("standard error", "of the estimate");
        List<Interval> points = new Propagation<>(this).of(path);
        for (int date = 0; date < points.size(); date++) {
            Interval point = points.get(date);
            table.row(date, point.value(), point.lower(), point.upper(), point.standardError());
        }
        return table.note("The band holds date by date, and takes the model to be right.")
                .build();
    }

    /** Returns the largest difference between the cdfs of absolute changes in the targeted distribution and in the model. */
    public double kolmogorovDistance() {
        return observedChanges().kolmogorovDistance(fittedChanges());
    }

    /** Returns the shares of the targeted and the model's changes in the same bins. {@code Chart.bars} draws it. */
    public Table distributions() {
        PriceChanges data = observedChanges();
        double reach = data.moment(Moment.sizeQuantile(0.99)) * BINS / (BINS - 1);
        Table observed = data.histogram(-reach, reach, BINS);
        PriceChanges fitted = fittedChanges();
        return Table.titled("Price changes in the data and in " + model.name())
                .column("change", "log points", observed.numbers("change"))
                .column("data", "share of changes", observed.numbers("share"))
                .column(
                        "model",
                        "share of changes",
                        fitted.histogram(-reach, reach, BINS).numbers("share"))
                .note("The Kolmogorov distance of absolute changes is "
                        + Numbers.format(data.kolmogorovDistance(fitted)) + ". The end bins hold the tails.")
                .build();
    }

    private PriceChanges observedChanges() {
        return targets.distribution()
                .orElseThrow(() -> new InvalidInputException(
                        "This calibration has no distribution among its targets. Add one with Targets.and(changes)."));
    }

    private PriceChanges fittedChanges() {
        return model.guide()
                .changes(model)
                .orElseThrow(
                        () -> new InvalidInputException(
                                model.name()
                                        + " has no distribution of price changes to compare. Give it one in Model.Guide.changes, or use distance()."));
    }

    /** Returns the percent change of each fitted parameter when one target rises by one percent. */
    public Table sensitivities() {
        Table.Builder table = Table.titled("Elasticity of each fitted parameter to each target")
                .columns("parameter");
        targets.moments().forEach(moment -> table.columns(moment.toString()));
        for (Estimate estimate : estimates) {
            List<Object> row = new ArrayList<>(List.of(estimate.parameter));
            targets.moments()
                    .forEach(moment ->
                            row.add(lookUp(estimate.sensitivity, moment) * targets.value(moment) / estimate.value));
            table.row(row.toArray());
        }
        return table.build();
    }

    private double lookUp(Map<Moment, Double> values, Moment moment) {
        Double value = values.get(moment);
        if (value == null) {
            throw moment.missingFrom("this calibration's targets", targets.moments());
        }
        return value;
    }

    private Estimate estimate(Parameter parameter) {
        return estimates.stream()
                .filter(estimate -> estimate.parameter.equals(parameter))
                .findFirst()
                .orElseThrow(() -> parameter.missingFrom(
                        "this calibration",
                        estimates.stream().map(Estimate::parameter).toList()));
    }

    @Override
    public Table toTable() {
        boolean errors = targets.hasStandardErrors();
        Table.Builder table = Table.titled("Calibration of " + model.name() + " (a period is a " + model.period() + ")")
                .columns("quantity", "model", "target");
        if (errors) {
            table.columns("standard error");
        }
        table.columns("unit");
        for (Estimate estimate : estimates) {
            table.row(row(
                    estimate.parameter, estimate.value, Double.NaN, estimate.standardError, estimate.parameter.unit()));
        }
        Optional<PriceChanges> fitted =
                targets.distribution().flatMap(data -> model.guide().changes(model));
        for (Moment moment : targets.moments()) {
            if (fitted.isPresent() && targets.describesDistribution(moment)) {
                continue;
            }
            table.row(row(
                    moment,
                    moment(moment),
                    targets.value(moment),
                    targets.standardError(moment).orElse(Double.NaN),
                    moment.unit()));
        }
        fitted.ifPresent(changes -> {
            PriceChanges data = observedChanges();
            double distance = data.kolmogorovDistance(changes);
            table.row(row("Kolmogorov distance", distance, 0, Double.NaN, "between cdfs of absolute changes"));
            table.note("Size and kurtosis are " + sizeAndKurtosis(changes) + " in the model, and "
                    + sizeAndKurtosis(data) + " in the data.");
        });
        warnings.forEach(warning -> table.note("Warning: " + warning));
        return table.build();
    }

    private static String sizeAndKurtosis(PriceChanges changes) {
        return Numbers.format(changes.moment(Moment.SIZE)) + " and " + Numbers.format(changes.moment(Moment.KURTOSIS));
    }

    private Object[] row(Object name, double value, double target, double standardError, String unit) {
        return targets.hasStandardErrors()
                ? new Object[] {name, value, target, standardError, unit}
                : new Object[] {name, value, target, unit};
    }

    @Override
    public String toString() {
        return toTable().toString();
    }
}
