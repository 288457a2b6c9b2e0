package org.menucost.solvers.equations;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ejml.dense.row.decomposition.lu.LUDecompositionAlt_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.menucost.api.ConvergenceException;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Numbers;
import org.menucost.solvers.kernel.Kernel;

/** Newton's method on the equations at rest, with steps halved until the residuals fall. */
final class SteadyStateSolver {
    private static final double CONVERGED = 1e-13;
    private static final double ACCEPTED = 1e-8;
    private static final double SINGULAR = 1e-12;
    private static final int MOST_STEPS = 200;

    private final Equations equations;
    private final Differentiated resting;
    private final int count;

    SteadyStateSolver(Equations equations) {
        this.equations = equations;
        resting = equations.structure.resting;
        count = equations.labels().size();
    }

    StationaryPoint solve() {
        if (equations.structure.closedForm) {
            return check(start(0));
        }
        double[] point = newton(start(0));
        if (!(largest(evaluate(point)) <= ACCEPTED)) {
            point = newton(start(1));
        }
        double[] residuals = evaluate(point);
        if (!(largest(residuals) <= ACCEPTED)) {
            throw new ConvergenceException(
                    "No steady state of " + equations.name() + " was found: " + describe(residuals)
                            + ". Give a closer guess, or check that one exists at these parameters.",
                    largest(residuals));
        }
        StationaryPoint found = check(point);
        requireUnique(point);
        return found;
    }

    /** Refuses a point from which some variables can move, to first order, with every equation still holding. */
    private void requireUnique(double[] point) {
        DMatrixRMaj jacobian = scaledJacobian(point);
        LUDecompositionAlt_DDRM lu = new LUDecompositionAlt_DDRM();
        lu.decompose(jacobian);
        if (IntStream.range(0, count).noneMatch(i -> Math.abs(lu.getLU().get(i, i)) < SINGULAR)) {
            return;
        }
        DMatrixRMaj free = SingularOps_DDRM.nullspaceSVD(jacobian, 1);
        List<String> names = IntStream.range(0, equations.structure.declared)
                .filter(i -> Math.abs(free.get(i)) > 1e-6)
                .mapToObj(equations.variables()::get)
                .toList();
        throw new InvalidInputException(
                "The steady state of " + equations.name() + " is not unique: nothing fixes the level of "
                        + names
                        + ". It has a unit root, or an equation that follows from the others. Write a trending variable as a ratio"
                        + " or a growth rate, or choose the level with a closed form in steadyState().");
    }

    /**
     * Sums each variable's derivatives over its dates. Rows and columns are scaled by the terms of those sums, so that
     * only a cancellation looks small, whatever the units.
     */
    private DMatrixRMaj scaledJacobian(double[] point) {
        double[] values = equations.structure.dynamic.tape.evaluate(equations.values, point);
        DMatrixRMaj jacobian = new DMatrixRMaj(count, count);
        DMatrixRMaj sizes = new DMatrixRMaj(count, count);
        for (int k = 0; k < equations.partials().size(); k++) {
            Partial partial = equations.partials().get(k);
            if (partial.timing() != Timing.SHOCK) {
                jacobian.add(partial.equation(), partial.index(), values[count + k]);
                sizes.add(partial.equation(), partial.index(), Math.abs(values[count + k]));
            }
        }
        double[] rows = CommonOps_DDRM.sumRows(sizes, null).data;
        Arrays.setAll(rows, i -> rows[i] + Double.MIN_NORMAL);
        CommonOps_DDRM.divideRows(rows, sizes);
        CommonOps_DDRM.divideRows(rows, jacobian);
        double[] columns = CommonOps_DDRM.sumCols(sizes, null).data;
        Arrays.setAll(columns, j -> columns[j] + Double.MIN_NORMAL);
        CommonOps_DDRM.divideCols(jacobian, columns);
        return jacobian;
    }

    StationaryPoint check(double[] point) {
        double[] residuals = evaluate(point);
        String fault = equations.fault(point);
        if (fault != null || !(largest(residuals) <= ACCEPTED)) {
            throw new InvalidInputException("These values are not a steady state of " + equations.name() + ": "
                    + (fault != null ? fault : describe(residuals))
                    + ". Check the values against that, or give them as a guess.");
        }
        return new StationaryPoint(equations, point, largest(residuals));
    }

    private double[] start(double unset) {
        double[] defaults = new double[equations.variables().size()];
        Arrays.fill(defaults, unset);
        return equations.structure.start.evaluate(equations.values, defaults);
    }

    private double[] evaluate(double[] point) {
        return resting.tape.evaluate(equations.values, point);
    }

    private double[] newton(double[] start) {
        double[] point = start;
        double[] values = evaluate(point);
        for (int step = 0; step < MOST_STEPS && largest(values) > CONVERGED; step++) {
            double[] direction = direction(values);
            double[] trial = new double[count];
            double[] next;
            double length = 1;
            do {
                for (int i = 0; i < count; i++) {
                    trial[i] = point[i] - length * direction[i];
                }
                next = evaluate(trial);
                length /= 2;
            } while (!(squares(next) < squares(values)) && length > 1e-9);
            if (!(squares(next) < squares(values))) {
                break;
            }
            point = trial;
            values = next;
        }
        return point;
    }

    private double[] direction(double[] values) {
        DMatrixRMaj jacobian = new DMatrixRMaj(count, count);
        for (int k = 0; k < resting.partials.size(); k++) {
            Partial partial = resting.partials.get(k);
            jacobian.set(partial.equation(), partial.index(), values[count + k]);
        }
        DMatrixRMaj residuals = DMatrixRMaj.wrap(count, 1, Arrays.copyOf(values, count));
        DMatrixRMaj direction = new DMatrixRMaj(count, 1);
        boolean solved =
                CommonOps_DDRM.solve(jacobian, residuals, direction) && CommonOps_DDRM.elementSumAbs(direction) < 1e12;
        if (!solved && Double.isFinite(CommonOps_DDRM.elementSum(jacobian))) {
            // A poor guess or a unit root can leave the Jacobian singular, and the shortest step still makes progress.
            LinearSolverDense<DMatrixRMaj> shortest = LinearSolverFactory_DDRM.pseudoInverse(true);
            if (shortest.setA(jacobian)) {
                shortest.solve(residuals, direction);
            }
        }
        return direction.data;
    }

    private double squares(double[] values) {
        return Kernel.plain().dot(count, values, 0, values, 0);
    }

    private double largest(double[] values) {
        return Math.abs(values[worst(values)]);
    }

    private int worst(double[] values) {
        int worst = 0;
        for (int i = 1; i < count; i++) {
            worst = Double.compare(Math.abs(values[i]), Math.abs(values[worst])) > 0 ? i : worst;
        }
        return worst;
    }

    private String describe(double[] residuals) {
        int worst = worst(residuals);
        return "equation \"" + equations.labels().get(worst) + "\" "
                + (Double.isNaN(residuals[worst])
                        ? "is undefined there"
                        : "has the residual " + Numbers.format(residuals[worst]));
    }
}
