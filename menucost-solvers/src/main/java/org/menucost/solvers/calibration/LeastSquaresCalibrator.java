package org.menucost.solvers.calibration;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.menucost.api.Calibration;
import org.menucost.api.Calibrator;
import org.menucost.api.FreeParameter;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Model;
import org.menucost.api.Parameter;
import org.menucost.api.Period;
import org.menucost.api.Progress;
import org.menucost.api.Range;
import org.menucost.api.Targets;
import org.menucost.api.UnreachableTargetException;
import org.menucost.solvers.calibration.Objective.Point;
import org.menucost.solvers.calibration.Search.Settings;

/**
 * The stock calibrator: it minimises the sum of squared misses, each over its {@link Targets#missScale}. With more targets than
 * parameters it searches from several starts, on all cores. With as many, it starts again only if it finds no root, or one that
 * the targets pin down weakly. Immutable.
 */
public final class LeastSquaresCalibrator implements Calibrator {
    private static final double LARGE_MISS = 0.05;

    private final Settings settings;

    /** Creates a calibrator that aims for a relative miss of 1e-6 and reports no progress. */
    public LeastSquaresCalibrator() {
        this(new Settings(1e-6, 0, 0, Progress.NONE));
    }

    private LeastSquaresCalibrator(Settings settings) {
        this.settings = settings;
    }

    /**
     * Returns a copy that stops when every miss, relative to its target, is this small, or when a step gains only this share of
     * the distance. A search for a root that can get no closer is accepted within 100 times as much.
     */
    public LeastSquaresCalibrator withTolerance(double relativeMiss) {
        Range.open(0, 0.01).check("The calibration's tolerance", relativeMiss);
        return new LeastSquaresCalibrator(
                new Settings(relativeMiss, settings.starts(), settings.seed(), settings.progress()));
    }

    /**
     * Returns a copy that searches from so many starts where there are more targets than parameters. The default is two more than
     * the parameters. With 1 it only descends from the model's own values.
     */
    public LeastSquaresCalibrator withStarts(int starts) {
        Range.closed(1, 10_000).check("The number of starts", starts);
        return new LeastSquaresCalibrator(
                new Settings(settings.tolerance(), starts, settings.seed(), settings.progress()));
    }

    /** Returns a copy that scatters its starts from this seed. The default is 0. */
    public LeastSquaresCalibrator withSeed(long seed) {
        return new LeastSquaresCalibrator(
                new Settings(settings.tolerance(), settings.starts(), seed, settings.progress()));
    }

    /** Returns a copy that reports each step of its search. */
    public LeastSquaresCalibrator withProgress(Progress listener) {
        return new LeastSquaresCalibrator(
                new Settings(settings.tolerance(), settings.starts(), settings.seed(), listener));
    }

    @Override
    public <M extends Model<M>> Calibration<M> calibrate(M model, Targets targets, List<FreeParameter> free) {
        check(model, targets, free);
        Objective<M> objective = new Objective<>(model, targets, free);
        Search search = new Search(objective, settings);
        List<Point> ends = new ArrayList<>(objective.isExact() ? List.of(search.root()) : search.minima());
        Point best = ends.get(0);
        Inference<M> inference = new Inference<>(objective, best);
        Diagnosis<M> diagnosis = new Diagnosis<>(objective, best, settings.progress());
        if (objective.isExact() && !search.matches(best)) {
            String cause = diagnosis.binding() + " " + diagnosis.remedies();
            Calibration<M> closest = inference.describe(List.of(), List.of());
            throw new UnreachableTargetException(cause + "\n" + closest, closest);
        }
        List<String> warnings = new ArrayList<>();
        if (objective.isExact()) {
            ends.addAll(search.roots(Rivals.startsFrom(objective, best, inference.jacobian)));
        } else if (targets.distribution().isEmpty() && objective.worstMiss(best) > LARGE_MISS) {
            warnings.add(
                    "With more targets than free parameters, this is only the closest fit, and it misses a target by "
                            + Math.round(100 * objective.worstMiss(best)) + "%. " + diagnosis.binding() + " "
                            + diagnosis.remedies());
        }
        List<Point> others = Rivals.among(objective, ends, 1).stream().skip(1).toList();
        if (!others.isEmpty()) {
            warnings.add("The targets do not identify one fit: "
                    + others.stream()
                            .map(other -> objective.describe(other.offsets, 0)
                                    + (objective.isExact()
                                            ? " meets them too"
                                            : " has a distance of " + Objective.roughly(other.cost) + " against "
                                                    + Objective.roughly(best.cost)))
                            .collect(Collectors.joining("; "))
                    + ". Compare the answers of rivals(), or add a target.");
        }
        List<Calibration<M>> rivals = others.stream()
                .map(other -> new Inference<>(objective, other).describe(List.of(), List.of()))
                .toList();
        settings.progress().report("calibration", TrustRegionSearch.MAX_STEPS, TrustRegionSearch.MAX_STEPS);
        return inference.describe(warnings, rivals);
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
}
