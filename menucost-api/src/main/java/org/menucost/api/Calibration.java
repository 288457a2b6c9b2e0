package org.menucost.api;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A fitted model, with how well it fits and how well the targets pin its parameters down.
 *
 * @param <M> the model's type
 * @param model the model at the fitted values
 * @param targets what it was fitted to
 * @param estimates one for each free parameter
 * @param moments the model's value of each targeted moment
 * @param warnings the targets' own {@link Targets#warnings warnings}, then parameters that the targets do not identify or that ended at a bound
 * @param solves how many times the model was solved
 */
public record Calibration<M extends Model<M>>(
        M model,
        Targets targets,
        List<Estimate> estimates,
        Map<Moment, Double> moments,
        List<String> warnings,
        int solves)
        implements Tabular, Serializable {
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
        estimates = List.copyOf(estimates);
        moments = Map.copyOf(moments);
        warnings = Stream.concat(targets.warnings().stream(), List.copyOf(warnings).stream())
                .distinct()
                .toList();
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
        for (Moment moment : targets.moments()) {
            table.row(row(
                    moment,
                    moment(moment),
                    targets.value(moment),
                    targets.standardError(moment).orElse(Double.NaN),
                    moment.unit()));
        }
        warnings.forEach(warning -> table.note("Warning: " + warning));
        return table.build();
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
