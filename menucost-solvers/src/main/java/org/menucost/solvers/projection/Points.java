package org.menucost.solvers.projection;

import java.util.Arrays;

/** States at which equations are to hold, each with a weight in the sum of squared errors. */
final class Points {
    /** Points are evaluated this many at a time, which keeps the work in the processor's cache. */
    static final int BATCH = 128;

    /** By input and then by point. */
    final double[][] inputs;

    final double[] weights;

    Points(double[][] inputs, double[] weights) {
        this.inputs = inputs;
        this.weights = weights;
    }

    static Points unweighted(double[][] inputs) {
        double[] ones = new double[inputs[0].length];
        Arrays.fill(ones, 1);
        return new Points(inputs, ones);
    }

    int size() {
        return weights.length;
    }

    /** Copies a batch and returns its length. A short one is filled up with its first point, at weight zero. */
    int load(int from, double[][] batch, double[] batchWeights) {
        int count = Math.min(BATCH, size() - from);
        for (int p = 0; p < inputs.length; p++) {
            System.arraycopy(inputs[p], from, batch[p], 0, count);
            Arrays.fill(batch[p], count, BATCH, inputs[p][from]);
        }
        System.arraycopy(weights, from, batchWeights, 0, count);
        Arrays.fill(batchWeights, count, BATCH, 0);
        return count;
    }

    /** Returns a systematic sample with these chances, weighted to stand for all the points. */
    Points sample(double[] chances) {
        int[] chosen = new int[size()];
        int count = 0;
        double credit = 0.5;
        for (int i = 0; i < size(); i++) {
            credit += chances[i];
            if (credit >= 1) {
                credit -= 1;
                chosen[count++] = i;
            }
        }
        double[][] kept = new double[inputs.length][count];
        double[] keptWeights = new double[count];
        for (int i = 0; i < count; i++) {
            keptWeights[i] = weights[chosen[i]] / chances[chosen[i]];
            for (int p = 0; p < inputs.length; p++) {
                kept[p][i] = inputs[p][chosen[i]];
            }
        }
        return new Points(kept, keptWeights);
    }
}
