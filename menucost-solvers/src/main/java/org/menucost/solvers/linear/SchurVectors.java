package org.menucost.solvers.linear;

import java.util.Arrays;

/**
 * Q or Z, stored as one array for each column.
 *
 * <p>Nothing reads it during the iteration, so a large one queues its updates. Each then runs as soon as the vectors that
 * it needs are ready. Many sweeps so move through the matrix together, and find their vectors in the cache.
 */
final class SchurVectors {
    /** A smaller matrix fits in the cache anyway. */
    private static final int QUEUED_FROM = 200;

    private static final int SWEEPS_TOGETHER = 12;
    private static final int REFLECTION = -1;

    private final double[][] vectors;
    private final int capacity;
    private final int[] firsts;
    /** The second vector of a rotation, or {@link #REFLECTION}. */
    private final int[] seconds;

    private final double[] coefficients;
    /** For each vector, the first stage at which it is free. */
    private final int[] freeAt;
    /** The updates of each stage form a linked list. They count from 1, and 0 ends a list. */
    private final int[] heads;

    private final int[] links;
    private int count;

    SchurVectors(double[][] vectors) {
        this.vectors = vectors;
        capacity = vectors[0].length < QUEUED_FROM ? 0 : SWEEPS_TOGETHER * vectors.length;
        firsts = new int[capacity + 1];
        seconds = new int[capacity + 1];
        coefficients = new double[3 * capacity + 3];
        freeAt = new int[vectors.length];
        heads = new int[capacity + 1];
        links = new int[capacity + 1];
    }

    /** Returns the vectors themselves, with every update made. */
    double[][] vectors() {
        flush();
        return vectors;
    }

    void rotate(int keep, int drop, double cos, double sin) {
        if (capacity == 0) {
            Rows.rotate(vectors[keep], vectors[drop], 0, cos, sin);
        } else {
            int stage = Math.max(freeAt[keep], freeAt[drop]);
            freeAt[keep] = stage + 1;
            freeAt[drop] = stage + 1;
            enqueue(stage, keep, drop, cos, sin, 0);
        }
    }

    /** Reflects vectors k to k + 2. */
    void reflect(int k, double tau, double v1, double v2) {
        if (capacity == 0) {
            Rows.reflect(vectors[k], vectors[k + 1], vectors[k + 2], 0, tau, v1, v2);
        } else {
            int stage = Math.max(freeAt[k], Math.max(freeAt[k + 1], freeAt[k + 2]));
            Arrays.fill(freeAt, k, k + 3, stage + 1);
            enqueue(stage, k, REFLECTION, tau, v1, v2);
        }
    }

    private void enqueue(int stage, int first, int second, double a, double b, double c) {
        int update = ++count;
        firsts[update] = first;
        seconds[update] = second;
        coefficients[3 * update] = a;
        coefficients[3 * update + 1] = b;
        coefficients[3 * update + 2] = c;
        links[update] = heads[stage];
        heads[stage] = update;
        if (count == capacity) {
            flush();
        }
    }

    /** Makes the queued updates. With none queued it writes nothing, so a finished basis can be shared between threads. */
    void flush() {
        if (count == 0) {
            return;
        }
        for (int stage = 0; heads[stage] != 0; stage++) {
            for (int update = heads[stage]; update != 0; update = links[update]) {
                run(firsts[update], seconds[update], 3 * update);
            }
            heads[stage] = 0;
        }
        Arrays.fill(freeAt, 0);
        count = 0;
    }

    private void run(int k, int second, int at) {
        if (second == REFLECTION) {
            Rows.reflect(
                    vectors[k],
                    vectors[k + 1],
                    vectors[k + 2],
                    0,
                    coefficients[at],
                    coefficients[at + 1],
                    coefficients[at + 2]);
        } else {
            Rows.rotate(vectors[k], vectors[second], 0, coefficients[at], coefficients[at + 1]);
        }
    }
}
