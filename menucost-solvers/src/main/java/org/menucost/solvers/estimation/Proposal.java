package org.menucost.solvers.estimation;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * Where a chain looks next, in free coordinates. Without a centre it is a random walk: a scale, times a lower triangular root
 * of the posterior covariance, times standard normal or Student t noise.
 *
 * <p>With a centre, it and the root describe a Student t distribution fitted to the posterior, and the step is the Crank-Nicolson
 * one that leaves this distribution unchanged. The scale is then how much of the point is drawn afresh. At 1 the next point all
 * but forgets this one; where the fit is poor, the burn-in shrinks the scale and the steps become a random walk's.
 *
 * @param logScale the log of the scale over 2.38/√d, which is best for a random walk on a normal posterior
 */
@SuppressWarnings("ArrayRecordComponent") // never changed, and never handed out
record Proposal(double[][] root, double logScale, double @Nullable [] centre) {
    /** A noisy likelihood caps the acceptance rate, which smaller steps than these would chase in vain. */
    private static final double LEAST_NOISY_LOG_SCALE = -1;

    /** Returns a point near this one. Zero degrees of freedom stand for a random walk's normal steps. */
    double[] from(double[] point, int degreesOfFreedom, RandomGenerator random) {
        double scale = Math.exp(logScale) * 2.38 / Math.sqrt(point.length);
        double[] next = point.clone();
        if (centre != null) {
            double fresh = Math.min(1, scale);
            Matrices.add(Math.sqrt(1 - fresh * fresh) - 1, gap(point, centre), next);
            // A Student t is a normal with a random variance, which is drawn here given the point.
            scale = fresh
                    * Math.sqrt((degreesOfFreedom + squaredDistance(point, centre))
                            / chiSquared(degreesOfFreedom + point.length, random));
        } else if (degreesOfFreedom > 0) {
            scale /= Math.sqrt(chiSquared(degreesOfFreedom, random) / degreesOfFreedom);
        }
        Matrices.add(scale, Matrices.times(root, normals(point.length, random)), next);
        return next;
    }

    /** Returns Hastings's correction: the log density of proposing the move back, less that of proposing the move. */
    double logOddsOfReturn(double[] from, double[] to, int degreesOfFreedom) {
        if (centre == null) {
            return 0;
        }
        return (degreesOfFreedom + from.length)
                / 2.0
                * Math.log((degreesOfFreedom + squaredDistance(to, centre))
                        / (degreesOfFreedom + squaredDistance(from, centre)));
    }

    private double squaredDistance(double[] point, double[] from) {
        double[] sds = gap(point, from);
        for (int i = 0; i < sds.length; i++) {
            for (int j = 0; j < i; j++) {
                sds[i] -= root[i][j] * sds[j];
            }
            sds[i] /= root[i][i];
        }
        return Matrices.dot(sds, sds);
    }

    private static double[] gap(double[] point, double[] from) {
        double[] gap = point.clone();
        Matrices.add(-1, from, gap);
        return gap;
    }

    private static double chiSquared(int degreesOfFreedom, RandomGenerator random) {
        double[] normals = normals(degreesOfFreedom, random);
        return Matrices.dot(normals, normals);
    }

    private static double[] normals(int count, RandomGenerator random) {
        double[] normals = new double[count];
        Arrays.setAll(normals, i -> random.nextGaussian());
        return normals;
    }

    /** Returns a copy fitted around this point. A direction without spread gets a little, since the fit needs a density. */
    Proposal centredOn(double[] point) {
        double[][] regular = Matrices.copy(root);
        for (int i = 0; i < root.length; i++) {
            regular[i][i] = Math.max(root[i][i], 1e-6 * Math.sqrt(Matrices.dot(root[i], root[i])));
        }
        return new Proposal(regular, logScale, point);
    }

    /**
     * Moves the scale toward the best acceptance rate, by Robbins and Monro's rule. In the burn-in's second half the moves
     * shrink like a running mean's, so that a chain that sticks for a moment at the end is not left with short steps.
     */
    Proposal rescaled(int draw, int burnIn, double acceptanceChance, boolean noisy) {
        double goal = 0.234 + 0.206 / (root.length * root.length);
        double next =
                logScale + 2 * (acceptanceChance - goal) / (Math.pow(draw + 10, 0.6) + Math.max(0, draw - burnIn / 2));
        if (centre != null) {
            next = Math.min(next, Math.log(Math.sqrt(root.length) / 2.38));
        }
        return new Proposal(root, noisy ? Math.max(next, LEAST_NOISY_LOG_SCALE) : next, centre);
    }

    /** Blends the covariance, and any centre, with those of these points, trusting them by the number of moves among them. */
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
            double[] gap = gap(point, mean);
            for (int i = 0; i < size; i++) {
                Matrices.add(trust * gap[i] / points.size(), gap, covariance[i]);
            }
        }
        Proposal walk = new Proposal(Matrices.root(covariance), logScale, null);
        if (centre == null) {
            return walk;
        }
        // A mean is learned sooner than a covariance.
        Matrices.add(size / (double) (moves + size), gap(centre, mean), mean);
        return walk.centredOn(mean);
    }
}
