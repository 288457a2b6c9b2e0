package org.menucost.solvers.calibration;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.menucost.api.Calibration;
import org.menucost.api.Calibrator;
import org.menucost.api.FreeParameter;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Model;
import org.menucost.api.Moment;
import org.menucost.api.Numbers;
import org.menucost.api.Parameter;
import org.menucost.api.Period;
import org.menucost.api.Progress;
import org.menucost.api.Range;
import org.menucost.api.Targets;
import org.menucost.api.UnreachableTargetException;
import org.menucost.solvers.calibration.Objective.Point;

/**
 * The stock calibrator: it minimises the sum of squared misses, each over its {@link Targets#missScale}. Immutable.
 */
public final class LeastSquaresCalibrator implements Calibrator {
    /** A search that stalls within this many tolerances has met the rounding of the model's own solver. */
    private static final double SLACK = 100;
    /** Before a target is called unreachable, the search starts again this far from the first start: in its first parameter, and in the others. */
    private static final double[][] RESTARTS = {{-1, -1}, {1, 1}, {1, -1}, {-1, 1}};

    private final double tolerance;
    private final Progress progress;

    /** Creates a calibrator that aims for a relative miss of 1e-6 and reports no progress. */
    public LeastSquaresCalibrator() {
        this(1e-6, Progress.NONE);
    }

    private LeastSquaresCalibrator(double tolerance, Progress progress) {
        this.tolerance = tolerance;
        this.progress = progress;
    }

    /**
     * Returns a copy that stops when every miss, relative to its target, is this small. A search that can get no closer
     * is accepted within 100 times as much.
     */
    public LeastSquaresCalibrator withTolerance(double relativeMiss) {
        return new LeastSquaresCalibrator(
                Range.open(0, 0.01).check("The calibration's tolerance", relativeMiss), progress);
    }

    /** Returns a copy that reports each step of its search. */
    public LeastSquaresCalibrator withProgress(Progress listener) {
        return new LeastSquaresCalibrator(tolerance, listener);
    }

    @Override
    public <M extends Model<M>> Calibration<M> calibrate(M model, Targets targets, List<FreeParameter> free) {
        check(model, targets, free);
        Objective<M> objective = new Objective<>(model, targets, free);
        boolean exact = free.size() == targets.moments().size();
        Point best = TrustRegionSearch.minimise(objective, objective.at(new double[free.size()]), tolerance, progress);
        for (int attempt = 0; exact && attempt < RESTARTS.length && !matches(objective, best); attempt++) {
            double[] start = new double[free.size()];
            Arrays.fill(start, RESTARTS[attempt][1]);
            start[0] = RESTARTS[attempt][0];
            Point other = objective
                    .tryAt(start)
                    .map(point -> TrustRegionSearch.minimise(objective, point, tolerance, progress))
                    .orElse(best);
            boolean sameAgain = Math.abs(other.cost / best.cost - 1) < 0.05 && !other.equals(best);
            best = other.cost < best.cost ? other : best;
            if (sameAgain && attempt > 0) {
                break;
            }
        }
        Calibration<M> fit = Inference.describe(objective, best);
        progress.report("calibration", TrustRegionSearch.MAX_STEPS, TrustRegionSearch.MAX_STEPS);
        if (exact && !matches(objective, best)) {
            throw unreachable(objective, best, fit);
        }
        return fit;
    }

    private boolean matches(Objective<?> objective, Point point) {
        return objective.worstMiss(point) <= SLACK * tolerance;
    }

    private static void check(Model<?> model, Targets targets, List<FreeParameter> free) {
        List<Parameter> parameters = free.stream().map(FreeParameter::parameter).toList();
        if (parameters.isEmpty() || Set.copyOf(parameters).size() < parameters.size()) {
            throw new InvalidInputException(
                    "The free parameters were " + parameters + ". Name at least one, and each only once.");
        }
        if (parameters.size() > targets.moments().size()) {
            throw new InvalidInputException("There are fewer targets, " + targets.moments() + ", than free parameters, "
                    + parameters + ", so many fits exist. Add a target or fix a parameter.");
        }
        Period measured = targets.period().orElse(model.period());
        if (measured != model.period()) {
            throw new InvalidInputException("The targets are measured per " + measured + ", but a period of "
                    + model.name() + " is a " + model.period() + ". Sample the data once a " + model.period()
                    + (model.period() == Period.MONTH && measured == Period.WEEK ? " (a PricePanel has monthly())" : "")
                    + ", or give the model the data's period with withPeriod.");
        }
    }

    private static UnreachableTargetException unreachable(Objective<?> objective, Point best, Calibration<?> fit) {
        int worst = IntStream.range(0, best.misses.length)
                .boxed()
                .max(Comparator.comparingDouble(i -> Math.abs(objective.relativeMiss(best, i))))
                .orElseThrow();
        Moment moment = objective.targets.moments().get(worst);
        List<Parameter> free =
                fit.estimates().stream().map(Calibration.Estimate::parameter).toList();
        List<Parameter> fixed = fit.model().parameters().keySet().stream()
                .filter(parameter -> !free.contains(parameter))
                .toList();
        String values = fit.estimates().stream()
                .map(estimate -> estimate.parameter() + " = " + Numbers.format(estimate.value()))
                .collect(Collectors.joining(", "));
        return new UnreachableTargetException(
                moment + " " + Numbers.format(objective.targets.value(moment))
                        + " is out of reach: the closest fit has " + Numbers.format(fit.moment(moment)) + ", at "
                        + values + ". Drop this target, widen a bound, or free another parameter"
                        + (fixed.isEmpty() ? "" : ": the others are " + fixed) + ".\n" + fit,
                fit);
    }
}
