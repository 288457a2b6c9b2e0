package org.menucost.solvers.equations.internal;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Numbers;
import org.menucost.solvers.linear.Qz;
import org.menucost.solvers.linear.Root;

/**
 * Splits the states of x' = T x + R e into the directions in which a change lasts, which belong to T's roots on the unit
 * circle, and the rest. The rest follows a stable law of its own. Arguments and results are in the states' own units, and
 * tests are in their scales.
 */
public final class UnitRoots {
    /** Just outside the unit circle, so that a random walk counts as stable. */
    public static final double LARGEST = 1.00001;

    /** Far enough inside for a double root, which rounding splits, and too near for a persistence of 0.999999. */
    private static final double SMALLEST = 1 - 3e-7;

    /** A loading this small, in scales, is rounding. */
    private static final double FAINT = 1e-8;

    private static final int QUICK_SQUARINGS = 14;
    private static final int MOST_DOUBLINGS = 40;

    private final double[] scales;
    private final DMatrixRMaj basis;

    /** Both in scales: the projection away from the basis, and the law of what it leaves. */
    private final DMatrixRMaj projection;

    private final DMatrixRMaj stable;

    /** Finds the unit roots of this transition, among states with these scales. */
    public UnitRoots(DMatrixRMaj transition, double[] scales) {
        this.scales = scales.clone();
        DMatrixRMaj scaled = Dense.scale(Dense.reciprocals(scales), transition.copy(), scales);
        basis = diesOut(scaled) ? new DMatrixRMaj(scales.length, 0) : lasting(scaled);
        projection = CommonOps_DDRM.identity(scales.length);
        CommonOps_DDRM.subtractEquals(projection, Dense.square(basis));
        stable = count() == 0 ? scaled : Dense.product(Dense.product(projection, scaled), projection);
    }

    /** Settles the usual case faster than a Schur form does. */
    private static boolean diesOut(DMatrixRMaj transition) {
        DMatrixRMaj power = transition;
        for (int round = 0; round < QUICK_SQUARINGS && !(Dense.norm(power) < 0.5); round++) {
            power = Dense.product(power, power);
        }
        return Dense.norm(power) < 0.5;
    }

    private static DMatrixRMaj lasting(DMatrixRMaj transition) {
        Qz schur = Qz.of(
                transition.get2DData(),
                CommonOps_DDRM.identity(transition.numRows).get2DData());
        int count = 0;
        for (Root root : schur.roots()) {
            if (root.modulus() > LARGEST) {
                throw new InvalidInputException(
                        "The states have no stationary distribution, because a root has the modulus "
                                + Numbers.format(root.modulus())
                                + ". Write the model in differences or in deviations from its trend.");
            }
            count += root.modulus() > SMALLEST ? 1 : 0;
        }
        return Dense.of(schur.reorder(root -> root.modulus() > SMALLEST).z(), count);
    }

    /** Returns the number of unit roots. */
    public int count() {
        return basis.numCols;
    }

    /** Returns the lasting directions, with a row for each state. */
    public DMatrixRMaj directions() {
        double[] ones = new double[count()];
        Arrays.fill(ones, 1);
        return Dense.scale(scales, basis.copy(), ones);
    }

    /** Returns whether a lasting change moves each of some variables, given their slopes in the states and their scales. */
    public boolean[] moves(DMatrixRMaj slopes, double[] variableScales) {
        DMatrixRMaj loadings = Dense.product(slopes, directions());
        boolean[] moves = new boolean[slopes.numRows];
        for (int at = 0; at < loadings.getNumElements(); at++) {
            moves[at / count()] |= Math.abs(loadings.data[at]) > FAINT * variableScales[at / count()];
        }
        return moves;
    }

    /** Returns a change in the states without its lasting part. */
    public double[] passing(double[] change) {
        double[] scaled = new double[scales.length];
        Arrays.setAll(scaled, p -> change[p] / scales[p]);
        double[] passing = count() == 0 ? scaled : Dense.product(projection, scaled);
        Arrays.setAll(passing, p -> passing[p] * scales[p]);
        return passing;
    }

    /** Returns the matrix that gives where the passing part settles, when it is pushed by the same amount every period. */
    public DMatrixRMaj longRun() {
        DMatrixRMaj sum = CommonOps_DDRM.identity(scales.length);
        CommonOps_DDRM.subtractEquals(sum, stable);
        if (scales.length > 0) {
            CommonOps_DDRM.invert(sum);
        }
        return Dense.scale(scales, Dense.product(sum, projection), Dense.reciprocals(scales));
    }

    /** Returns the covariance of the passing part under standard normal shocks, by doubling. */
    public DMatrixRMaj covariance(DMatrixRMaj impact) {
        double[] inverse = Dense.reciprocals(scales);
        DMatrixRMaj sum = Dense.scale(inverse, Dense.square(impact), inverse);
        sum = count() == 0 ? sum : Dense.sandwich(projection, sum);
        DMatrixRMaj power = stable;
        for (int round = 0; round < MOST_DOUBLINGS && Dense.norm(power) > 1e-12; round++) {
            CommonOps_DDRM.addEquals(sum, Dense.sandwich(power, sum));
            power = Dense.product(power, power);
        }
        return Dense.scale(scales, sum, scales);
    }
}
