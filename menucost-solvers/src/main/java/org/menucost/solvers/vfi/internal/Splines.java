package org.menucost.solvers.vfi.internal;

import java.util.Arrays;

/** Ways to share a point between evenly spaced nodes. Each keeps the mass and the mean. */
public final class Splines {
    /** The variance, in squared steps, that the cubic B-spline adds wherever a point lies. */
    public static final double CUBIC_VARIANCE = 1.0 / 3;

    /** A ripple lies within this many nodes of the mass that made it. */
    private static final int NEARBY = 6;

    private Splines() {}

    /** Finds the cubic B-spline's weights on the nodes −1 to 2, for a point between 0 and 1.  */
    public static void cubic(double at, double[] weights) {
        double rest = 1 - at;
        weights[0] = rest * rest * rest / 6;
        weights[1] = 2.0 / 3 - at * at * (1 - at / 2);
        weights[2] = 2.0 / 3 - rest * rest * (1 - rest / 2);
        weights[3] = at * at * at / 6;
    }

    /**
     * Finds weights on the nodes −1 to 2, for a point between 0 and 1, that leave a point on a node where it is. With a sharpness of 0
     * they are linear. With 1 they are Catmull and Rom's, which add no variance and have no kink, but dip below zero.
     */
    public static void interpolating(double at, double sharpness, double[] weights) {
        double rest = 1 - at;
        double first = -sharpness * at * rest * rest / 2;
        double last = -sharpness * at * at * rest / 2;
        weights[0] = first;
        weights[1] = rest - 2 * first + last;
        weights[2] = at + first - 2 * last;
        weights[3] = last;
    }

    /** Returns the weights of a tent of this half-width, in steps, on the nodes around its top. */
    public static double[] tent(double halfWidth) {
        int reach = Math.max(0, (int) Math.ceil(halfWidth - 1e-9) - 1);
        double[] weights = new double[2 * reach + 1];
        double total = 0;
        for (int k = -reach; k <= reach; k++) {
            weights[reach + k] = k == 0 ? 1 : 1 - Math.abs(k) / halfWidth;
            total += weights[reach + k];
        }
        for (int k = 0; k < weights.length; k++) {
            weights[k] /= total;
        }
        return weights;
    }

    /** Returns masses in which those below zero are made up by their neighbours. All are then tilted, so that the total and the mean of this feature stay. */
    public static double[] withoutRipples(double[] masses, double[] feature) {
        double[] clean = takenByNeighbours(masses);
        double total = 0;
        double sum = 0;
        for (int k = 0; k < clean.length; k++) {
            total += clean[k];
            sum += clean[k] * feature[k];
        }
        double wanted = Sums.of(masses, 0, masses.length);
        if (!(wanted > 0 && total > 0)) {
            return new double[masses.length];
        }
        double mean = sum / total;
        double spread = 0;
        double shortfall = 0;
        for (int k = 0; k < clean.length; k++) {
            spread += clean[k] * (feature[k] - mean) * (feature[k] - mean);
            shortfall += (masses[k] - clean[k]) * (feature[k] - mean);
        }
        double tilt = spread > 0 ? shortfall / spread : 0;
        for (int k = 0; k < clean.length; k++) {
            clean[k] *= Math.max(0, wanted / total + tilt * (feature[k] - mean));
        }
        return clean;
    }

    private static double[] takenByNeighbours(double[] masses) {
        double[] lost = new double[masses.length];
        for (int k = 0; k < masses.length; k++) {
            if (masses[k] < 0) {
                int from = Math.max(0, k - NEARBY);
                int to = Math.min(masses.length, k + NEARBY + 1);
                double near = 0;
                for (int other = from; other < to; other++) {
                    near += Math.max(0, masses[other]);
                }
                for (int other = from; other < to; other++) {
                    lost[other] -= masses[k] / Math.max(near, -masses[k]);
                }
            }
        }
        Arrays.setAll(lost, k -> Math.max(0, masses[k]) * Math.max(0, 1 - lost[k]));
        return lost;
    }
}
