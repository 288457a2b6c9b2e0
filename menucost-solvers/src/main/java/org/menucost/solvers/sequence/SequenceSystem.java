package org.menucost.solvers.sequence;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.menucost.api.AccuracyException;
import org.menucost.api.ConvergenceException;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Progress;
import org.menucost.api.Range;
import org.menucost.solvers.equations.Equations;
import org.menucost.solvers.equations.StationaryPoint;
import org.menucost.solvers.equations.Trajectory;
import org.menucost.solvers.iteration.Parallel;

/**
 * Equations that one or many {@link Block blocks} close, solved for all dates at once. The shocks are a surprise at date 0,
 * and the steady state holds after the horizon. With blocks, levels that have a unit root end where the path takes them. Immutable.
 */
public final class SequenceSystem implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final Range HORIZONS = Range.closed(2, 5000);

    /** Fewer blocks than this are not worth threads. */
    private static final int MANY_BLOCKS = 4;

    /** How much of the largest move may still happen in the last tenth of the horizon. */
    private static final double RESTLESS = 0.01;

    /** How much of the largest move a shorter horizon may change, at dates that the horizon does not matter to. */
    private static final double UNREACHED = 1e-4;

    private final StationaryPoint steadyState;
    private final int horizon;

    /** A system has either a feedback or blocks. */
    private final @Nullable Feedback feedback;

    private final @Nullable List<Wiring> blocks;

    /** It is found again after the system was stored. */
    private transient volatile @Nullable LinearSystem linearized;

    /** Prepares the system around this steady state, at which the population must be at rest too. */
    public SequenceSystem(StationaryPoint steadyState, Feedback feedback) {
        this(steadyState, feedback.jacobians().horizon(), feedback, null, Progress.NONE);
    }

    private SequenceSystem(
            StationaryPoint steadyState,
            int horizon,
            @Nullable Feedback feedback,
            @Nullable List<Wiring> blocks,
            Progress progress) {
        HORIZONS.check("The horizon", horizon);
        this.steadyState = steadyState;
        this.horizon = horizon;
        this.feedback = feedback;
        this.blocks = blocks;
        linearized = linearize(horizon, progress);
    }

    /** Prepares these blocks and equations for so many dates. The equations are in deviations: every variable rests at zero. */
    public static SequenceSystem of(Equations equations, int horizon, Wiring... blocks) {
        Map<String, Double> zeros = equations.variables().stream().collect(Collectors.toMap(name -> name, name -> 0.0));
        return of(equations.steadyStateAt(zeros), horizon, blocks);
    }

    /** Prepares these blocks and the equations of this steady state, at which the blocks must be at rest too, for so many dates. */
    public static SequenceSystem of(StationaryPoint steadyState, int horizon, Wiring... blocks) {
        return of(steadyState, horizon, List.of(blocks), Progress.NONE);
    }

    /** Does the same for a list of blocks, and reports each one's Jacobians. Many blocks share the cores. */
    public static SequenceSystem of(StationaryPoint steadyState, int horizon, List<Wiring> blocks, Progress progress) {
        Range.POSITIVE.check("The number of blocks", blocks.size());
        if (Arrays.stream(steadyState.drift()).anyMatch(change -> change != 0)) {
            throw new InvalidInputException(
                    "Some levels of " + steadyState.equations().name()
                            + " drift, so there is no point of rest for its blocks. Write them less their trend.");
        }
        return new SequenceSystem(steadyState, horizon, null, List.copyOf(blocks), progress);
    }

    private LinearSystem linearize(int dates, Progress progress) {
        Equations equations = steadyState.equations();
        if (feedback != null) {
            return new LinearSystem(steadyState, List.of(Link.of(equations, feedback)), dates, false);
        }
        List<Block> distinct = blocks().stream().map(Wiring::block).distinct().toList();
        List<Block.Slopes> slopes = each(
                "Jacobians", distinct.size(), progress, k -> distinct.get(k).slopes(dates));
        List<Link> links = blocks().stream()
                .map(wiring -> Link.of(equations, wiring, slopes.get(distinct.indexOf(wiring.block()))))
                .toList();
        return new LinearSystem(steadyState, links, dates, true);
    }

    private static <T> List<T> each(String task, int count, Progress progress, IntFunction<T> work) {
        return count < MANY_BLOCKS
                ? IntStream.range(0, count).mapToObj(work).toList()
                : Parallel.map(task, count, Parallel.allCores(), progress, work);
    }

    private List<Wiring> blocks() {
        if (blocks == null) {
            throw new InvalidInputException(
                    "A system that was made from a Feedback cannot run its population. Pass that to exact, or use SequenceSystem.of.");
        }
        return blocks;
    }

    private LinearSystem linearized() {
        LinearSystem known = Objects.requireNonNullElseGet(linearized, () -> linearize(horizon, Progress.NONE));
        linearized = known;
        return known;
    }

    /** Returns whether a small shock has one bounded path, many or none. */
    public Determinacy determinacy() {
        return linearized().determinacy;
    }

    /**
     * Returns the first-order path after these shocks, given by name from date 0 on.
     *
     * @throws DeterminacyException unless the path is unique
     * @throws AccuracyException if the path of a system of blocks is far from rest at the horizon
     */
    public Trajectory linear(Map<String, double[]> shocks) {
        return linear(shocks, horizon);
    }

    /** Returns the first dates of {@link #linear(Map)}. The path need not be at rest by the horizon, if a shorter one leaves those dates alone. */
    public Trajectory linear(Map<String, double[]> shocks, int dates) {
        return solve(shocks, dates, PathSearch::linear);
    }

    /**
     * Returns the exact path after these shocks, given by name from date 0 on.
     *
     * @throws DeterminacyException unless the path is unique
     * @throws ConvergenceException with the residual, its equation and its date, if the shocks are too large for a path to exist
     * @throws AccuracyException if the path is far from rest at the horizon
     */
    public Trajectory exact(Map<String, double[]> shocks) {
        return exact(shocks, horizon);
    }

    /** Returns the first dates of {@link #exact(Map)}, on the terms of {@link #linear(Map, int)}. */
    public Trajectory exact(Map<String, double[]> shocks, int dates) {
        return exact(shocks, dates, Progress.NONE, transitions());
    }

    /** Returns the exact path as {@link #exact(Map)} does, and reports each pass through many blocks. */
    public Trajectory exactWithProgress(Map<String, double[]> shocks, Progress progress) {
        return exact(shocks, horizon, progress, transitions());
    }

    private List<UnaryOperator<double[][]>> transitions() {
        return blocks().stream()
                .map(wiring -> wiring.block().transition(horizon))
                .toList();
    }

    /**
     * Returns the exact path of a system with one population.
     *
     * @param population maps changes in the feedback's inputs, {@code [input][date]}, to the exact changes in its outputs
     * @throws DeterminacyException unless the path is unique
     * @throws ConvergenceException if the shocks are too large for a path to exist
     */
    public Trajectory exact(Map<String, double[]> shocks, UnaryOperator<double[][]> population) {
        Range.closed(0, 1)
                .check(
                        "The number of blocks that one population stands for",
                        linearized().links.size());
        int inputs = feedback == null
                ? blocks().get(0).block().inputs().size()
                : feedback.inputs().size();
        return exact(
                shocks,
                horizon,
                Progress.NONE,
                List.of(paths -> population.apply(
                        Arrays.stream(paths).limit(inputs).map(double[]::clone).toArray(double[][]::new))));
    }

    private Trajectory exact(
            Map<String, double[]> shocks, int dates, Progress progress, List<UnaryOperator<double[][]>> transitions) {
        List<Link> links = linearized().links;
        AtomicInteger passes = new AtomicInteger();
        return solve(
                shocks,
                dates,
                search -> search.exact(rows -> {
                    List<double[][]> outputs = each(
                            "exact path, pass " + passes.incrementAndGet(),
                            links.size(),
                            progress,
                            k -> run(links.get(k), transitions.get(k), rows));
                    for (int k = 0; k < links.size(); k++) {
                        links.get(k).write(outputs.get(k), rows);
                    }
                    return rows;
                }));
    }

    private double[][] run(Link link, UnaryOperator<double[][]> transition, double[][] rows) {
        try {
            return transition.apply(link.read(rows));
        } catch (AccuracyException e) {
            throw linearized().links.size() == 1 ? e : new AccuracyException("In " + link.name + ": " + e.getMessage());
        }
    }

    private Trajectory solve(Map<String, double[]> shocks, int dates, Consumer<PathSearch> method) {
        Range.closed(1, horizon).check("The number of dates within the horizon", dates);
        determinacy().requireUnique(steadyState.equations().name(), "Check its policy rules.");
        PathSearch search = new PathSearch(linearized(), shocks);
        method.accept(search);
        try {
            if (feedback == null) {
                search.requireRest(RESTLESS);
            }
        } catch (AccuracyException restless) {
            if (horizonMatters(shocks, dates)) {
                throw restless;
            }
        }
        return search.trajectory(dates);
    }

    /** What the end of time does to the first dates has faded on its way there, so the linear paths can tell. */
    private boolean horizonMatters(Map<String, double[]> shocks, int dates) {
        int shorter = horizon * 3 / 4;
        if (dates >= shorter || shocks.values().stream().anyMatch(path -> path.length > shorter)) {
            return true;
        }
        PathSearch whole = new PathSearch(linearized(), shocks);
        PathSearch cut = new PathSearch(linearize(shorter, Progress.NONE), shocks);
        whole.linear();
        cut.linear();
        return !whole.agrees(cut, dates, UNREACHED);
    }
}
