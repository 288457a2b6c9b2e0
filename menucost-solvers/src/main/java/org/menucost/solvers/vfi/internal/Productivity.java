package org.menucost.solvers.vfi.internal;

import java.io.Serializable;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.menucost.api.ConvergenceException;
import org.menucost.solvers.kernel.Kernel;

/** The chain that moves firms between levels of productivity. It may be an interpolation, with some weights below zero. */
public final class Productivity implements Serializable {
    private static final long serialVersionUID = 1L;

    /** The one level of a random walk, whose shocks move the price instead. */
    public static final Productivity CONSTANT = new Productivity(1, new double[] {1});

    private final int levels;
    private final double[] chances;
    private final double[] shares;

    /** Takes the chances of moving, row by row, and keeps them without copying. */
    public Productivity(int levels, double[] chances) {
        this.levels = levels;
        this.chances = chances;
        shares = levels == 1 ? chances : longRunShares();
    }

    private double[] longRunShares() {
        DMatrixRMaj balance = CommonOps_DDRM.transpose(DMatrixRMaj.wrap(levels, levels, chances), null);
        // Adding the total, which is one, to every equation removes the singularity.
        CommonOps_DDRM.add(balance, 1);
        for (int level = 0; level < levels; level++) {
            balance.add(level, level, -1);
        }
        DMatrixRMaj ones = new DMatrixRMaj(levels, 1);
        ones.fill(1);
        DMatrixRMaj solution = new DMatrixRMaj(levels, 1);
        if (!CommonOps_DDRM.solve(balance, ones, solution)) {
            throw new ConvergenceException(
                    "Productivity has no single long-run distribution on this grid. Lower the persistence, or use more points.",
                    Double.NaN);
        }
        return solution.data;
    }

    /** Returns the long-run share of firms at a level. */
    public double share(int level) {
        return shares[level];
    }

    /** Returns the chance of moving from one level to another. */
    public double chance(int from, int to) {
        return chances[from * levels + to];
    }

    /** Finds each level's mass after the shocks. */
    void push(double[] mass, double[] arriving) {
        Arrays.fill(arriving, 0);
        Kernel.best().multiplyAdd(1, levels, levels, mass, 0, levels, chances, 0, levels, arriving, 0, levels);
    }

    /** Returns the expectation, before the shocks, of a function of the level. */
    double expect(int from, double[] function) {
        return Kernel.best().dot(levels, chances, from * levels, function, 0);
    }
}
