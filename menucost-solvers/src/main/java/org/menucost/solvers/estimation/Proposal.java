package org.menucost.solvers.estimation;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;

/**
 * The random walk's steps in free coordinates: a scale, times a lower triangular root of the posterior covariance, times
 * standard normal or Student t noise.
 *
 * @param logScale the log of the scale over 2.38/√d, which is best for a normal posterior
 */
@SuppressWarnings("ArrayRecordComponent") // never changed, and never handed out
record Proposal(double[][] root, double logScale) {
    /** A noisy likelihood caps the acceptance rate, which smaller steps than these would chase in vain. */
    private static final double LEAST_NOISY_LOG_SCALE = -1;

    /** Returns a point near this one. Zero degrees of freedom stand for normal steps. */
    double[] from(double[] point, int degreesOfFreedom, RandomGenerator random) {
        double scale = Math.exp(logScale) * 2.38 / Math.sqrt(point.length);
        if (degreesOfFreedom > 0) {
            double[] normals = normals(degreesOfFreedom, random);
            scale /= Math.sqrt(Matrices.dot(normals, normals) / degreesOfFreedom);
        }
        double[] next = point.clone();
        Matrices.add(scale, Matrices.times(root, normals(point.length, random)), next);
        return next;
    }

    private static double[] normals(int count, RandomGenerator random) {
        double[] normals = new double[count];
        Arrays.setAll(normals, i -> random.nextGaussian());
        return normals;
    }

    /**
     * Moves the scale toward the best acceptance rate, by Robbins and Monro's rule. In the burn-in's second half the moves
     * shrink like a running mean's, so that a chain that sticks for a moment at the end is not left with short steps.
     */
    Proposal rescaled(int draw, int burnIn, double acceptanceChance, boolean noisy) {
        double goal = 0.234 + 0.206 / (root.length * root.length);
        double next =
                logScale + 2 * (acceptanceChance - goal) / (Math.pow(draw + 10, 0.6) + Math.max(0, draw - burnIn / 2));
        return new Proposal(root, noisy ? Math.max(next, LEAST_NOISY_LOG_SCALE) : next);
    }

    /** Blends the covariance with that of these points, trusting them by the number of moves among them. */
    Proposal reshaped(List<double[]> points, long moves) {
        int size = root.length;
        double trust = moves / (moves + 10.0 * size);
        double[] mean = new double[size];
        points.forEach(point -> Matrices.add(1.0 / points.size(), point, mean));
        double[][] covariance = new double[size][size];
        for (int i = 0; i < size; i++) {
            Matrices.add(1 - trust, Matrices.times(root, root[i]), covariance[i]);
        }
        for (double[] point : points) {
            double[] gap = point.clone();
            Matrices.add(-1, mean, gap);
            for (int i = 0; i < size; i++) {
                Matrices.add(trust * gap[i] / points.size(), gap, covariance[i]);
            }
        }
        return new Proposal(Matrices.root(covariance), logScale);
    }
}
