package org.menucost.examples;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.menucost.api.Progress;
import org.menucost.solvers.iteration.Parallel;

/**
 * A result, and the same result under changes that should not matter: a finer grid, other random draws, or an input moved to
 * the end of its printed rounding. What they do to a number is its error.
 */
record Trials<T>(T result, List<Trial<T>> others) {
    /** Twice the difference is the whole error where that only halves with the step. */
    static final double FINER_GRID = 2;

    /** Likewise, the difference to a grid half as fine is the whole error. */
    static final double COARSER_GRID = 1;

    /** A changed result, and how many times its distance from the first counts as error. */
    record Trial<T>(T result, double weight) {}

    static <T> Trials<T> of(T result) {
        return new Trials<>(result, List.of());
    }

    Trials<T> and(T other, double weight) {
        return new Trials<>(
                result,
                Stream.concat(others.stream(), Stream.of(new Trial<>(other, weight)))
                        .toList());
    }

    /** Adds results from other random draws, to count as two standard errors. Two draws are 2/√π of one apart on average. */
    Trials<T> andRedrawn(List<T> redrawn) {
        Trials<T> all = this;
        for (T other : redrawn) {
            all = all.and(other, Math.sqrt(Math.PI) / redrawn.size());
        }
        return all;
    }

    /** Computes something from each, on all cores. */
    <R> Trials<R> map(Function<T, R> work) {
        List<R> results = Parallel.map(
                "trials",
                others.size() + 1,
                Parallel.allCores(),
                Progress.NONE,
                k -> work.apply(k == 0 ? result : others.get(k - 1).result));
        return new Trials<>(
                results.get(0),
                IntStream.range(0, others.size())
                        .mapToObj(k -> new Trial<>(results.get(k + 1), others.get(k).weight))
                        .toList());
    }

    Estimate estimate(ToDoubleFunction<T> quantity) {
        double value = quantity.applyAsDouble(result);
        return new Estimate(
                value,
                others.stream()
                        .mapToDouble(other -> other.weight * Math.abs(quantity.applyAsDouble(other.result) - value))
                        .sum());
    }
}
