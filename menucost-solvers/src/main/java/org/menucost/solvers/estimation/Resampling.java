package org.menucost.solvers.estimation;

import java.util.Arrays;
import java.util.random.RandomGenerator;

/** How a particle filter picks the ancestors of its next particles. Each is picked in proportion to its weight. */
public enum Resampling {
    /** Evenly spaced picks from one random start, which adds the least noise. */
    SYSTEMATIC,
    /** Independent picks, as in Blanco, Boar, Jones and Midrigan. */
    MULTINOMIAL;

    /** Fills the ancestors, in rising order. Both they and the scratch array are one longer than the weights. */
    void pick(double[] weights, double total, RandomGenerator random, int[] ancestors, double[] scratch) {
        if (this == SYSTEMATIC) {
            evenly(weights, total, random.nextDouble(), ancestors);
        } else {
            independently(weights, total, random, ancestors, scratch);
        }
    }

    /** Marks where each particle's offspring start and then fills the gaps, because a branch on the weights would be mispredicted. */
    private static void evenly(double[] weights, double total, double start, int[] ancestors) {
        int count = weights.length;
        Arrays.fill(ancestors, 0);
        double scale = count / total;
        double position = start;
        for (int i = 0; i < count; i++) {
            ancestors[Math.min((int) position, count)] = i;
            position += scale * weights[i];
        }
        int ancestor = 0;
        for (int i = 0; i < count; i++) {
            ancestor = Math.max(ancestor, ancestors[i]);
            ancestors[i] = ancestor;
        }
    }

    /** Sums of exponential numbers are sorted uniform ones, up to scale. */
    private static void independently(
            double[] weights, double total, RandomGenerator random, int[] ancestors, double[] sums) {
        int count = weights.length;
        double sum = 0;
        for (int i = 0; i <= count; i++) {
            sum += random.nextExponential();
            sums[i] = sum;
        }
        double scale = sum / total;
        int ancestor = 0;
        double reach = scale * weights[0];
        for (int i = 0; i < count; i++) {
            while (reach <= sums[i] && ancestor < count - 1) {
                reach += scale * weights[++ancestor];
            }
            ancestors[i] = ancestor;
        }
    }
}
