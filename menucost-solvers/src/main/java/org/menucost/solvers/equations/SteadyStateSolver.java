package org.menucost.solvers.equations;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.menucost.api.ConvergenceException;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Numbers;
import org.menucost.solvers.equations.internal.Dense;

/** Checks a closed form, or solves the equations at rest from a guess. */
final class SteadyStateSolver {
    private static final int MOST_STEPS = 200;

    /** What the variables without a guess start from, in turn. */
    private static final double[] DEFAULTS = {0, 1};

    private final Equations equations;
    private final Structure structure;
    private final int count;
    private @Nullable Tangent last;

    SteadyStateSolver(Equations equations) {
        this.equations = equations;
        structure = equations.structure;
        count = equations.labels().size();
    }

    StationaryPoint solve() {
        if (structure.closedForm) {
            return closedForm();
        }
        Tangent best = search();
        if (!best.holds()) {
            Optional<Tangent> drifting = structure.levelsFromGuess ? withDrift(best, false) : Optional.empty();
            return accept(drifting.orElseThrow(() -> notFound(best)));
        }
        StationaryPoint found = accept(best);
        if (!structure.levelsFromGuess) {
            requireUnique(best);
        }
        return found;
    }

    StationaryPoint check(double[] point) {
        return accept(new Tangent(equations, point));
    }

    private StationaryPoint closedForm() {
        double[] registers = structure.start.registers(equations.given(), new double[count]);
        double[] point = structure.start.results(registers);
        Tangent given = new Tangent(equations, point);
        if (given.holds()) {
            return accept(given);
        }
        // A zero that the closed form computes by cancellation may have no other terms to be measured against.
        double[] sizes = structure.start.results(structure.start.sizes(registers, variable -> 0));
        double[] rounded = new double[count];
        Arrays.setAll(rounded, i -> Math.abs(point[i]) < 10 * Tangent.ROUNDING * sizes[i] ? 0 : point[i]);
        Tangent clean = new Tangent(equations, rounded);
        return accept(clean.holds() ? clean : withDrift(clean, true).orElse(clean));
    }

    /** Solves for the variables that matter to others first, so that those that only report cannot lead the search astray. */
    private Tangent search() {
        Reporting reporting = structure.reporting();
        double[] point = start(0);
        for (boolean core : new boolean[] {true, false}) {
            int[] rows = IntStream.range(0, count)
                    .filter(i -> (reporting.reported[i] < 0) == core)
                    .toArray();
            int[] columns = IntStream.range(0, count)
                    .filter(j -> reporting.variables[j] != core)
                    .toArray();
            Tangent best = null;
            for (double unset : DEFAULTS) {
                double[] guess = start(unset);
                double[] from = point.clone();
                IntStream.of(columns).forEach(j -> from[j] = guess[j]);
                Tangent reached = new AtRest(from, rows, columns).run();
                if (best == null || Double.compare(misfit(reached, rows), misfit(best, rows)) < 0) {
                    best = reached;
                }
                if (misfit(best, rows) <= Tangent.ACCEPTED) {
                    break;
                }
            }
            point = Objects.requireNonNull(best).point;
        }
        return tangentAt(point);
    }

    /** Finding the scales is dear, and one stage of the search starts where the last one ended. */
    private Tangent tangentAt(double[] point) {
        if (last == null || !Arrays.equals(last.point, point)) {
            last = new Tangent(equations, point);
        }
        return last;
    }

    private static double misfit(Tangent tangent, int[] rows) {
        return IntStream.of(rows).mapToDouble(tangent::misfit).max().orElse(0);
    }

    private double[] start(double unset) {
        double[] defaults = new double[count];
        Arrays.fill(defaults, unset);
        return structure.start.evaluate(equations.given(), defaults);
    }

    private Optional<Tangent> withDrift(Tangent tangent, boolean levelsGiven) {
        return factored(tangent).isSingular() ? new BalancedPath(tangent, levelsGiven).find() : Optional.empty();
    }

    private AtRest factored(Tangent tangent) {
        int[] all = IntStream.range(0, count).toArray();
        AtRest rest = new AtRest(tangent.point, all, all);
        rest.factor(tangent, equations.partials(), tangent.derivatives, 0);
        return rest;
    }

    /** Refuses a point from which some variables can move for good, to first order, with every equation still holding. */
    private void requireUnique(Tangent tangent) {
        AtRest rest = factored(tangent);
        if (rest.isSingular()) {
            List<String> names = IntStream.of(rest.free())
                    .filter(i -> i < structure.declared)
                    .mapToObj(equations.variables()::get)
                    .toList();
            throw new InvalidInputException(
                    "The steady state of " + equations.name() + " is not unique: nothing fixes the level of " + names
                            + ". It has a unit root, or an equation that follows from the others. Choose the level with a"
                            + " closed form in steadyState(), or with levelsFromGuess().");
        }
    }

    private StationaryPoint accept(Tangent tangent) {
        String fault = equations.fault(tangent.point);
        if (fault != null || !tangent.holds()) {
            throw new InvalidInputException("These values are not a steady state of " + equations.name() + ": "
                    + (fault != null ? fault : describe(tangent))
                    + ". Check the values against that, or give them as a guess." + trendAdvice(tangent));
        }
        return new StationaryPoint(tangent);
    }

    private ConvergenceException notFound(Tangent best) {
        return new ConvergenceException(
                "No steady state of " + equations.name() + " was found: " + describe(best)
                        + ". Give a closer guess, or check that one exists at these parameters." + trendAdvice(best),
                Math.abs(best.residuals[best.worst()]));
    }

    /** Speaks of trends if the equation that fails is the law of a level that nothing else depends on. */
    private String trendAdvice(Tangent tangent) {
        int level = count == 0 ? -1 : structure.reporting().reported[tangent.worst()];
        return level >= 0 && equations.partials().contains(new Partial(tangent.worst(), level, Timing.LAG))
                ? " If " + equations.variables().get(level)
                        + " has a trend, it must rise by a fixed amount, so write it in logs,"
                        + " and needs a starting level from steadyState() or levelsFromGuess()."
                : "";
    }

    private String describe(Tangent tangent) {
        int worst = tangent.worst();
        double residual = tangent.residuals[worst];
        return "equation \"" + equations.labels().get(worst) + "\" "
                + (Double.isNaN(residual)
                        ? "is undefined there"
                        : "has the residual " + Numbers.format(residual) + ", among terms of size "
                                + Numbers.format(tangent.terms(worst)));
    }

    /** Some of the equations at rest, in as many of the variables. */
    private final class AtRest extends DenseNewton {
        private final double[] start;
        private final int[] rows;
        private final int[] columns;

        AtRest(double[] start, int[] rows, int[] columns) {
            super("the search for a steady state", MOST_STEPS);
            this.start = start;
            this.rows = rows;
            this.columns = columns;
        }

        /** The scales at the end may be finer than those of the last Jacobian, and then the search goes on in them. */
        Tangent run() {
            double[] own = Dense.pick(start, columns);
            Tangent reached = tangent(own);
            for (int search = 0;
                    search < 3 && SteadyStateSolver.misfit(reached, rows) > (search == 0 ? 0 : 1e-13);
                    search++) {
                double[] next = (search == 0 ? this : new AtRest(start, rows, columns)).solve(own);
                if (Arrays.equals(next, own)) {
                    break;
                }
                own = next;
                reached = tangent(own);
            }
            return reached;
        }

        private Tangent tangent(double[] own) {
            return tangentAt(whole(own));
        }

        private double[] whole(double[] own) {
            double[] point = start.clone();
            for (int j = 0; j < own.length; j++) {
                point[columns[j]] = own[j];
            }
            return point;
        }

        @Override
        double[] residuals(double[] own) {
            return Dense.pick(structure.residuals.evaluate(equations.values, whole(own)), rows);
        }

        @Override
        boolean linearize(double[] own) {
            double[] values = structure.resting.tape.evaluate(equations.values, whole(own));
            return factor(tangent(own), structure.resting.partials, values, count);
        }

        /** Sums each variable's derivatives over its dates. */
        boolean factor(Tangent tangent, List<Partial> partials, double[] values, int first) {
            DMatrixRMaj jacobian = new DMatrixRMaj(rows.length, columns.length);
            for (int k = 0; k < partials.size(); k++) {
                Partial partial = partials.get(k);
                int row = Arrays.binarySearch(rows, partial.equation());
                int column = Arrays.binarySearch(columns, partial.index());
                if (partial.timing() != Timing.SHOCK && row >= 0 && column >= 0) {
                    jacobian.add(row, column, values[first + k]);
                }
            }
            return factor(
                    jacobian,
                    Dense.pick(tangent.scales.equations, rows),
                    Dense.pick(tangent.scales.variables, columns));
        }
    }
}
