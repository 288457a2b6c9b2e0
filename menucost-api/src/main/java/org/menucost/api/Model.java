package org.menucost.api;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * An immutable economy with named parameters and moments. Solving has no side effects, so one model may be used from
 * many threads. To calibrate a model of your own, implement the three abstract methods.
 *
 * @param <M> the implementing type
 */
public interface Model<M extends Model<M>> extends Tabular, Serializable {
    /** Returns every parameter with its value, in the order in which tables show them. */
    Map<Parameter, Double> parameters();

    /** Returns a copy with this value of one parameter. */
    M with(Parameter parameter, double value);

    /** Solves the model and returns these moments, in their order. */
    double[] moments(List<Moment> moments);

    /** Returns the name that tables and errors show. */
    default String name() {
        return getClass().getSimpleName();
    }

    /** Returns the length of one period. */
    default Period period() {
        return Period.MONTH;
    }

    /** Returns one parameter's value. */
    default double parameter(Parameter parameter) {
        Double value = parameters().get(parameter);
        if (value == null) {
            throw parameter.missingFrom(name(), parameters().keySet());
        }
        return value;
    }

    /** Returns the parameters that {@link #calibrate(Targets)} moves: by default the first ones, one for each target. */
    default List<FreeParameter> freeParameters(Targets targets) {
        return parameters().keySet().stream()
                .limit(targets.moments().size())
                .map(Parameter::free)
                .toList();
    }

    /**
     * Returns the function that one search of a calibration calls, from one thread, for each trial model. A model may override this
     * to start each solve from the one before, and to stop it early.
     */
    default MomentFunction<M> momentFunction(List<Moment> moments) {
        return (trial, accuracy) -> trial.moments(moments);
    }

    /**
     * Solves the trial models of one calibration.
     *
     * @param <M> the type of the trials
     */
    @FunctionalInterface
    interface MomentFunction<M> {
        /** Returns the trial's moments. A relative error of this size does no harm, so a solver may stop there. */
        double[] at(M trial, double accuracy);
    }

    /** Returns what a calibration should know of this kind of model. */
    default Guide<M> guide() {
        return new Guide<>() {};
    }

    /**
     * Helps a calibration to search quickly and to explain its result. Every method has a default.
     *
     * @param <M> the model's type
     */
    interface Guide<M extends Model<M>> {
        /** Returns a cheaper version of a model, whose moments are right to a percent or so. It serves for scouting only. */
        default M sketch(M model) {
            return model;
        }

        /** Returns what to try when these parameters miss the targets. By default that is freeing each other one. */
        default List<Extension<M>> extensions(M model, List<Parameter> free) {
            return model.parameters().keySet().stream()
                    .filter(other -> !free.contains(other) && Double.isFinite(model.parameter(other)))
                    .map(other -> new Extension<>("free " + other, model, List.of(other)))
                    .toList();
        }

        /** Returns the model's distribution of price changes, if it has one, to compare with a targeted one. */
        default Optional<PriceChanges> changes(M model) {
            return Optional.empty();
        }

        /** Returns warnings about fitted values that are allowed but implausible. */
        default List<String> doubts(M fitted) {
            return List.of();
        }
    }

    /**
     * A way to give a calibration more freedom.
     *
     * @param <M> the model's type
     * @param advice what a user would do, such as "free FREE_CHANCE"
     * @param model the model to fit, which has all the parameters that were free
     * @param parameters the further ones to free
     */
    record Extension<M extends Model<M>>(String advice, M model, List<Parameter> parameters) {
        /** Copies the list. */
        public Extension {
            parameters = List.copyOf(parameters);
        }
    }

    /**
     * Fits the model's usual parameters to the targets.
     *
     * @throws UnreachableTargetException with the closest fit, if as many parameters as targets cannot match them
     */
    default Calibration<M> calibrate(Targets targets) {
        return calibrate(targets, freeParameters(targets));
    }

    /** Fits these parameters to the targets. With more targets than parameters, minimises the weighted distance. */
    default Calibration<M> calibrate(Targets targets, Parameter first, Parameter... others) {
        return calibrate(
                targets, first.free(), Stream.of(others).map(Parameter::free).toArray(FreeParameter[]::new));
    }

    /** Fits these parameters, each with its own bounds and start, to the targets. */
    default Calibration<M> calibrate(Targets targets, FreeParameter first, FreeParameter... others) {
        return calibrate(
                targets, Stream.concat(Stream.of(first), Stream.of(others)).toList());
    }

    /** Fits a list of parameters to the targets. Every other form of {@code calibrate} calls this one. */
    default Calibration<M> calibrate(Targets targets, List<FreeParameter> free) {
        return Calibrator.standard().calibrate(self(), targets, free);
    }

    /** Runs an experiment on this model. */
    default <R> R run(Experiment<? super M, R> experiment) {
        return experiment.runOn(self());
    }

    @Override
    default Table toTable() {
        Table.Builder table =
                Table.titled(name() + " (a period is a " + period() + ")").columns("parameter", "value", "unit");
        parameters().forEach((parameter, value) -> table.row(parameter, value, parameter.unit()));
        return table.build();
    }

    @SuppressWarnings("unchecked") // M is the implementing type
    private M self() {
        return (M) this;
    }
}
