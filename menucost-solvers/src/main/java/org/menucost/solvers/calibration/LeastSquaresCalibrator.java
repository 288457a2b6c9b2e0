package org.menucost.solvers.calibration;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.menucost.api.Calibration;
import org.menucost.api.Calibrator;
import org.menucost.api.CancelledException;
import org.menucost.api.FreeParameter;
import org.menucost.api.InvalidInputException;
import org.menucost.api.MenuCostException;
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
    /** Before a target is called unreachable, the search starts again until so many have ended at the same distance. */
    private static final int AGREEING = 3;

    /** Searches disagree where moments ripple, as under Poisson shocks at high inflation, and may then need dozens. */
    private static final int MAX_RESTARTS = 60;

    /** How far restarts lie, in coordinates: by turns from the first start, and from the best point so far. */
    private static final double[] SCATTER = {1.5, 0.4};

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
        SobolSequenceGenerator scatter = new SobolSequenceGenerator(free.size());
        scatter.skipTo(1);
        Point best = TrustRegionSearch.minimise(objective, solvableStart(objective, scatter), tolerance, progress);
        for (int attempt = 0, agreeing = 1;
                exact && !matches(objective, best) && attempt < MAX_RESTARTS && agreeing < AGREEING;
                attempt++) {
            double[] centre = attempt % 2 == 0 ? new double[free.size()] : best.offsets;
            Point start = objective
                    .tryAt(around(centre, SCATTER[attempt % 2], scatter), tolerance / 10)
                    .orElse(null);
            if (start != null) {
                Point other = TrustRegionSearch.minimise(objective, start, tolerance, progress);
                double ratio = other.cost / best.cost;
                // Only a search from afar is independent evidence.
                agreeing = ratio < 0.98 ? 1 : agreeing + (ratio < 1.02 && attempt % 2 == 0 ? 1 : 0);
                best = ratio < 1 ? other : best;
            }
        }
        Calibration<M> fit = Inference.describe(objective, best);
        progress.report("calibration", TrustRegionSearch.MAX_STEPS, TrustRegionSearch.MAX_STEPS);
        if (exact && !matches(objective, best)) {
            throw unreachable(objective, best, fit);
        }
        return fit;
    }

    /** Returns the model's own values, or if it has no solution there, some nearby that have one. */
    private Point solvableStart(Objective<?> objective, SobolSequenceGenerator scatter) {
        double[] own = new double[objective.coordinates.size()];
        try {
            return objective.at(own, tolerance / 10);
        } catch (CancelledException e) {
            throw e;
        } catch (MenuCostException unsolved) {
            return Stream.generate(() -> objective.tryAt(around(own, SCATTER[0], scatter), tolerance / 10))
                    .limit(MAX_RESTARTS / 5)
                    .flatMap(Optional::stream)
                    .findFirst()
                    .orElseThrow(() -> unsolved);
        }
    }

    private static double[] around(double[] centre, double radius, SobolSequenceGenerator scatter) {
        double[] shares = scatter.nextVector();
        return IntStream.range(0, centre.length)
                .mapToDouble(k -> centre[k] + radius * (2 * shares[k] - 1))
                .toArray();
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
                    + (model.period() == Period.MONTH && measured.perYear() > Period.MONTH.perYear()
                            ? " (a PricePanel has monthly())"
                            : "")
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
