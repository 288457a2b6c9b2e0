package org.menucost.solvers.calibration;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.menucost.api.CancelledException;
import org.menucost.api.MenuCostException;
import org.menucost.api.Model;
import org.menucost.api.Moment;
import org.menucost.api.Numbers;
import org.menucost.api.Parameter;
import org.menucost.api.Progress;
import org.menucost.solvers.calibration.Objective.Point;
import org.menucost.solvers.calibration.TrustRegionSearch.Effort;
import org.menucost.solvers.iteration.Parallel;

/** Why a fit misses: which target binds, and what else would reach it. Both are found by trying, on the model's sketch. */
final class Diagnosis<M extends Model<M>> {
    /** The weight of a target that is let go: it yields to the others, yet still pulls. */
    private static final double LET_GO = 1e-3;
    /** The relative miss within which the other targets then count as met. */
    private static final double MET = 0.01;
    /** The relative miss within which an extension counts as reaching the targets. */
    private static final double REACHED = 1e-3;

    private static final Effort EFFORT = new Effort(REACHED / 2, 1e-5, 1e-2, 15);

    private final Objective<M> objective;
    private final Point closest;
    private final Progress progress;

    Diagnosis(Objective<M> objective, Point closest, Progress progress) {
        this.objective = objective;
        this.closest = closest;
        this.progress = progress;
    }

    /** A target without which the others can be met, and how near it then comes. */
    private record Binding(int target, double nearest, double ratio) {}

    /** Returns the sentences that name the target out of reach. */
    String binding() {
        List<Moment> moments = objective.targets.moments();
        int count = moments.size();
        // Where any of several could go, frequency and size are the last that anyone would give up.
        Comparator<Binding> blame = Comparator.<Binding, Boolean>comparing(
                        found -> Set.of(Moment.FREQUENCY, Moment.SIZE).contains(moments.get(found.target)))
                .thenComparingDouble(Binding::ratio);
        Optional<Binding> binding = Parallel.map(
                        "finding the target that binds",
                        count > 1 && count <= objective.size() + 1 ? count : 0,
                        Parallel.allCores(),
                        progress,
                        this::without)
                .stream()
                .flatMap(Optional::stream)
                .min(blame);
        int worst = binding.map(Binding::target)
                .orElseGet(() -> IntStream.range(0, count)
                        .boxed()
                        .max(Comparator.comparingDouble(i -> Math.abs(objective.relativeMiss(closest, i))))
                        .orElseThrow());
        if (count > objective.size() + 1) {
            return "That is " + moments.get(worst) + ", which is " + Numbers.format(closest.moments[worst]) + ".";
        }
        return moments.get(worst) + " " + Numbers.format(objective.targets.value(moments.get(worst)))
                + " is out of reach: the closest fit has " + Numbers.format(closest.moments[worst]) + ", at "
                + objective.describe(closest.offsets, 0) + "."
                + binding.map(found -> " The other targets can be met, and it is then about "
                                + Objective.roughly(found.nearest) + ".")
                        .orElse(count > 1 ? " Dropping it alone may not be enough." : "");
    }

    private Optional<Binding> without(int target) {
        Objective<M> relaxed = objective.sketch().relative(target, LET_GO);
        double wanted = objective.targets.value(objective.targets.moments().get(target));
        return Search.local(relaxed, closest.offsets, EFFORT)
                .filter(end -> IntStream.range(0, end.misses.length)
                        .allMatch(i -> i == target || Math.abs(objective.relativeMiss(end, i)) < MET))
                .map(end -> new Binding(
                        target,
                        end.moments[target],
                        end.moments[target] * wanted > 0
                                ? Math.abs(Math.log(end.moments[target] / wanted))
                                : Math.abs(objective.relativeMiss(end, target))));
    }

    /** Returns the sentence that says which extensions of the model reach the targets. */
    String remedies() {
        List<Parameter> free = objective.parameters();
        int missing = objective.targets.moments().size() - free.size();
        M start = objective.modelAt(new double[free.size()]);
        List<Model.Extension<M>> extensions = start.guide().extensions(start, free).stream()
                .filter(extension -> extension.parameters().size() >= missing)
                .toList();
        List<String> reaching = Parallel.map(
                        "trying further parameters",
                        extensions.size(),
                        Parallel.allCores(),
                        progress,
                        k -> attempt(extensions.get(k)))
                .stream()
                .flatMap(Optional::stream)
                .toList();
        if (!reaching.isEmpty()) {
            return "To reach every target, " + String.join("; or ", reaching) + ".";
        }
        return (extensions.isEmpty()
                        ? ""
                        : extensions.stream()
                                .map(Model.Extension::advice)
                                .collect(Collectors.joining("; ", "These were tried and did not reach it: ", ". ")))
                + "Drop a target, widen a bound, or free more parameters.";
    }

    private Optional<String> attempt(Model.Extension<M> extension) {
        try {
            Objective<M> wider = objective.extended(extension).sketch().relative(0, 1);
            return Search.local(wider, new double[wider.size()], EFFORT)
                    .filter(end -> wider.worstMiss(end) <= REACHED)
                    .map(end -> extension.advice() + " (" + wider.describe(end.offsets, objective.size()) + ")");
        } catch (CancelledException e) {
            throw e;
        } catch (MenuCostException unsolved) {
            return Optional.empty();
        }
    }
}
