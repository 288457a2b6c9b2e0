package org.menucost.solvers.equations;

import java.util.List;
import java.util.function.IntFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.interfaces.linsol.LinearSolverSparse;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.FillReducing;
import org.ejml.sparse.csc.factory.LinearSolverFactory_DSCC;
import org.menucost.solvers.iteration.Heap;

/** The Jacobian of every equation at every date. Ordered by date it is banded, so sparse LU adds little fill. */
final class StackedSystem {
    private final LinearSolverSparse<DMatrixSparseCSC, DMatrixRMaj> solver =
            LinearSolverFactory_DSCC.lu(FillReducing.NONE);
    private final List<Partial> partials;
    private final int size;
    private final int periods;

    StackedSystem(Equations equations, int periods) {
        this.partials = equations.partials();
        this.size = equations.variables().size();
        this.periods = periods;
        // Each entry is held as a triplet, in a column and in a factor, beside the terms that it is computed from.
        Heap.require(
                (5.0 * partials.size() + equations.structure.dynamic.tape.nodes.length) * periods,
                "The Jacobian of all dates",
                "Shorten the horizon");
    }

    /** Factors the Jacobian from each partial at each date, and returns whether it is regular. */
    boolean factor(IntFunction<double[]> derivatives) {
        DMatrixSparseTriplet entries =
                new DMatrixSparseTriplet(size * periods, size * periods, partials.size() * periods);
        for (int k = 0; k < partials.size(); k++) {
            Partial partial = partials.get(k);
            if (partial.timing() != Timing.SHOCK) {
                int shift = partial.timing().shift();
                double[] values = derivatives.apply(k);
                for (int t = Math.max(0, -shift); t < Math.min(periods, periods - shift); t++) {
                    entries.addItem(t * size + partial.equation(), (t + shift) * size + partial.index(), values[t]);
                }
            }
        }
        return solver.setA(DConvertMatrixStruct.convert(entries, new DMatrixSparseCSC(1, 1)));
    }

    /** Returns the change in each variable at each date that cancels these residuals to first order. */
    double[][] cancel(IntFunction<double[]> residuals) {
        DMatrixRMaj right = new DMatrixRMaj(size * periods, 1);
        for (int i = 0; i < size; i++) {
            double[] row = residuals.apply(i);
            for (int t = 0; t < periods; t++) {
                right.data[t * size + i] = -row[t];
            }
        }
        DMatrixRMaj stacked = new DMatrixRMaj(size * periods, 1);
        solver.solve(right, stacked);
        double[][] change = new double[size][periods];
        for (int i = 0; i < stacked.data.length; i++) {
            change[i % size][i / size] = stacked.data[i];
        }
        return change;
    }
}
