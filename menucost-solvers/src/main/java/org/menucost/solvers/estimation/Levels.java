package org.menucost.solvers.estimation;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.menucost.solvers.equations.internal.Dense;
import org.menucost.solvers.equations.internal.UnitRoots;

/**
 * How a filter starts, given the first-order part of a model.
 *
 * @param root a root of the covariance of the states' stationary part, with a row for each state
 * @param directions the directions of the states in which a change lasts, one a row
 * @param wandering whether a unit root moves each variable
 * @param scales a size for each variable
 */
@SuppressWarnings("ArrayRecordComponent") // never changed, and never handed out
record Levels(double[][] root, double[][] directions, boolean[] wandering, double[] scales) implements Serializable {
    /** Takes each variable's slopes in the lagged states and in the shocks, and the positions of the states among them. */
    static Levels of(double[][] transition, double[][] impact, int[] states, double[] scales) {
        DMatrixRMaj slopes = Dense.of(transition, states.length);
        UnitRoots roots = new UnitRoots(Dense.rows(slopes, states), Dense.pick(scales, states));
        DMatrixRMaj shocks = Dense.rows(Dense.of(impact, impact.length == 0 ? 0 : impact[0].length), states);
        return new Levels(
                Matrices.root(roots.covariance(shocks).get2DData()),
                Matrices.transpose(roots.directions().get2DData(), states.length, roots.count()),
                roots.moves(slopes, scales),
                scales);
    }

    /** For a model in which every variable is a state. Each one's scale is its move when shocks first reach it. */
    static Levels of(double[][] transition, double[][] impact) {
        int size = transition.length;
        double[] scales = Arrays.stream(impact)
                .mapToDouble(row -> Math.sqrt(Matrices.dot(row, row)))
                .toArray();
        for (int round = 1; round < size; round++) {
            double[] known = scales.clone();
            for (int i = 0; i < size; i++) {
                for (int j = 0; known[i] == 0 && j < size; j++) {
                    scales[i] += Math.abs(transition[i][j]) * known[j];
                }
            }
        }
        Arrays.setAll(scales, i -> scales[i] == 0 ? 1 : scales[i]);
        return of(transition, impact, IntStream.range(0, size).toArray(), scales);
    }
}
