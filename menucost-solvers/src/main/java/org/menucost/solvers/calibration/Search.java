package org.menucost.solvers.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.menucost.api.CancelledException;
import org.menucost.api.MenuCostException;
import org.menucost.api.Progress;
import org.menucost.solvers.calibration.Objective.Point;
import org.menucost.solvers.calibration.TrustRegionSearch.Effort;
import org.menucost.solvers.iteration.Parallel;

/** Chooses where local searches start, and runs them side by side. The result depends on the seed, not on the threads. */
final class Search {
    /**
     * The calibrator's settings.
     *
     * @param starts the searches of a fit with more targets than parameters, or 0 to choose
     */
    record Settings(double tolerance, int starts, long seed, Progress progress) {}

    /** A search that stalls within this many tolerances has met the rounding of the model's own solver. */
    private static final double SLACK = 100;
    /** Before a target is called unreachable, the search starts again until so many have ended at the same distance. */
    private static final int AGREEING = 5;
    /** Searches disagree where moments ripple, as under Poisson shocks at high inflation, and may then need dozens. */
    private static final int MAX_RESTARTS = 60;
    /** Ripples are smaller than this relative miss, so a few restarts settle a larger one. */
    private static final double RIPPLE = 0.1;

    private static final int FEW_RESTARTS = 8;
    /** How far restarts lie, in coordinates: from the first start, and from the best point so far. */
    private static final double FAR = 1.5;

    private static final double NEAR = 0.4;
    /** How far the starts of a fit with more targets than parameters lie: a factor of 12. */
    private static final double WIDE = 2.5;

    private static final double REVIVED = 1.5;

    private static final int TRIED_FOR_EACH_START = 4;
    /** With more parameters than this, solving every nested fit first would take too long. */
    private static final int MOST_NESTED = 6;

    private static final Comparator<Point> BY_COST = Comparator.comparingDouble(point -> point.cost);

    private final Objective<?> objective;
    private final Settings settings;
    private final double tolerance;
    private final SobolSequenceGenerator sobol;
    private final double[] shift;

    Search(Objective<?> objective, Settings settings) {
        this.objective = objective;
        this.settings = settings;
        tolerance = settings.tolerance;
        sobol = new SobolSequenceGenerator(objective.size());
        sobol.skipTo(1);
        shift = new SplittableRandom(settings.seed).doubles(objective.size()).toArray();
    }

    /** Returns whether a point meets every target. */
    boolean matches(Point point) {
        return objective.worstMiss(point) <= SLACK * tolerance;
    }

    /** With as many parameters as targets: returns a root, or else the closest point. */
    Point root() {
        Point best = TrustRegionSearch.minimise(objective, solvableStart(), Effort.full(tolerance), settings.progress);
        int agreeing = 1;
        for (int restarts = 0; !matches(best) && restarts < MAX_RESTARTS && agreeing < AGREEING; restarts += 2) {
            boolean far = objective.worstMiss(best) > RIPPLE;
            if (far && restarts >= FEW_RESTARTS) {
                break;
            }
            double[] own = new double[objective.size()];
            // A search most often stalls at a fold, and the root then lies further along the flat direction.
            boolean afar = restarts % 4 == 2;
            List<double[]> starts = restarts == 0
                    ? Rivals.alongFlattest(objective, best, objective.jacobian(best, own.clone()), FAR / 2)
                    : afar ? opposite(own, FAR) : opposite(best.offsets, NEAR);
            List<Optional<Point>> ends = far
                    ? from(objective.sketch(), starts, Effort.scouting(tolerance))
                    : from(objective, starts, Effort.full(tolerance));
            for (int k = 0; k < ends.size(); k++) {
                double ratio = ends.get(k).isPresent() ? ends.get(k).get().cost / best.cost : Double.NaN;
                // Only a search from afar is independent evidence.
                agreeing += afar && Math.abs(ratio - 1) < (far ? 0.1 : 0.02) ? 1 : 0;
                Point other = far
                        ? ends.get(k)
                                .filter(end -> ratio < 0.9)
                                .flatMap(this::polished)
                                .orElse(best)
                        : ends.get(k).orElse(best);
                agreeing = other.cost < 0.98 * best.cost ? 1 : agreeing;
                best = other.cost < best.cost ? other : best;
            }
        }
        return best;
    }

    /** Returns the roots that searches from these starts reach. */
    List<Point> roots(List<double[]> starts) {
        return from(objective, starts, Effort.scouting(tolerance)).stream()
                .flatMap(Optional::stream)
                .filter(this::matches)
                .toList();
    }

    /** With more targets than parameters: returns where the searches end, the best first. */
    List<Point> minima() {
        if (settings.starts == 1) {
            return List.of(descent());
        }
        List<Point> ends = new ArrayList<>();
        List<double[]> starts = new ArrayList<>(List.of(solvableStart().offsets));
        // The model as it came, and the best fit with one parameter fewer, are fits too. So the result is no worse.
        Optional<Point> floor = Stream.of(objective.tryAt(objective.own(), tolerance / 10), nested(starts))
                .flatMap(Optional::stream)
                .min(BY_COST);
        starts.addAll(promising(settings.starts == 0 ? objective.size() + 1 : settings.starts - 1));
        List<Point> scouted = from(objective.sketch(), starts, Effort.scouting(tolerance)).stream()
                .flatMap(Optional::stream)
                .sorted(BY_COST)
                .toList();
        List<double[]> finalists = Rivals.among(objective, scouted, 2).stream()
                .map(point -> point.offsets)
                .toList();
        from(objective, finalists, Effort.full(tolerance)).forEach(end -> end.ifPresent(ends::add));
        Point known = floor.orElseGet(this::solvableStart);
        if (ends.stream().allMatch(end -> known.cost < end.cost)) {
            ends.add(polished(known).filter(end -> end.cost < known.cost).orElse(known));
        }
        return ends.stream().sorted(BY_COST).toList();
    }

    /** Descends from the model's own values. A parameter that runs to its bound on the way can no longer be felt, so it gets a second chance. */
    private Point descent() {
        Point best = TrustRegionSearch.minimise(objective, solvableStart(), Effort.full(tolerance), settings.progress);
        double[] ended = best.offsets;
        double[] inside = new double[ended.length];
        Arrays.setAll(inside, k -> objective.coordinates.get(k).within(ended[k], REVIVED));
        return Arrays.equals(inside, ended)
                ? best
                : local(objective, inside, Effort.full(tolerance))
                        .filter(other -> other.cost < best.cost)
                        .orElse(best);
    }

    /** Fits all parameters but one, which stays as the model has it, and adds a start from there. */
    private Optional<Point> nested(List<double[]> starts) {
        int size = objective.size();
        double[] own = objective.own();
        int held = IntStream.range(0, size)
                .filter(k -> objective.coordinates.get(k).isSwitchedOff())
                .max()
                .orElse(size - 1);
        if (size == 1 || size > MOST_NESTED) {
            return Optional.empty();
        }
        Point fewer;
        try {
            fewer = new Search(objective.without(held), settings).minima().get(0);
        } catch (CancelledException e) {
            throw e;
        } catch (MenuCostException unsolved) {
            return Optional.empty();
        }
        double[] offsets = new double[size];
        Arrays.setAll(offsets, k -> k == held ? own[k] : fewer.offsets[k < held ? k : k - 1]);
        double[] released = offsets.clone();
        released[held] = objective.coordinates.get(held).isSwitchedOff() ? Math.copySign(2, own[held]) : own[held];
        starts.add(released);
        return objective.tryAt(offsets, tolerance / 10);
    }

    /** Returns the best of a scatter of points. */
    private List<double[]> promising(int count) {
        Objective<?> sketch = objective.sketch();
        return Stream.generate(() -> around(new double[objective.size()], WIDE))
                .limit((long) TRIED_FOR_EACH_START * count)
                .flatMap(offsets -> sketch.tryAt(offsets, 1e-3).stream())
                .sorted(BY_COST)
                .limit(count)
                .map(point -> point.offsets)
                .toList();
    }

    private Optional<Point> polished(Point point) {
        return local(objective, point.offsets, Effort.full(tolerance));
    }

    private List<Optional<Point>> from(Objective<?> chosen, List<double[]> starts, Effort effort) {
        return Parallel.map(
                "calibration from several starts",
                starts.size(),
                Parallel.allCores(),
                settings.progress,
                k -> local(chosen.fork(), starts.get(k), effort));
    }

    /** Returns where a search ends, or nothing if the model has no solution at its start. */
    static Optional<Point> local(Objective<?> chosen, double[] start, Effort effort) {
        return chosen.tryAt(start, effort.accuracy())
                .map(point -> TrustRegionSearch.minimise(chosen, point, effort, Progress.NONE));
    }

    /** Returns the model's own values, or if it has no solution there, some nearby that have one. */
    private Point solvableStart() {
        double[] own = new double[objective.size()];
        try {
            return objective.at(own, tolerance / 10);
        } catch (CancelledException e) {
            throw e;
        } catch (MenuCostException unsolved) {
            return Stream.generate(() -> objective.tryAt(around(own, FAR), tolerance / 10))
                    .limit(MAX_RESTARTS / 5)
                    .flatMap(Optional::stream)
                    .findFirst()
                    .orElseThrow(() -> unsolved);
        }
    }

    private List<double[]> opposite(double[] centre, double radius) {
        double[] one = around(centre, radius);
        double[] other = new double[one.length];
        Arrays.setAll(other, k -> 2 * centre[k] - one[k]);
        return List.of(one, other);
    }

    private double[] around(double[] centre, double radius) {
        double[] shares = sobol.nextVector();
        return IntStream.range(0, centre.length)
                .mapToDouble(k -> centre[k] + radius * (2 * ((shares[k] + shift[k]) % 1) - 1))
                .toArray();
    }
}
