package org.menucost.solvers.estimation;

import java.util.Arrays;
import java.util.random.RandomGenerator;

/**
 * Standard normal numbers by the row, from the ziggurat of Marsaglia and Tsang (2000) on a SplitMix64 stream. They are a third of a
 * bootstrap filter's time if drawn one by one from the JDK; with the stream's state in a register they are a tenth.
 */
final class Normals {
    private static final int LAYERS = 256;
    /** Where the tail starts, and the area of each layer under exp(-x²/2). */
    private static final double TAIL = 3.654152885361009;

    private static final double AREA = 4.92867323399e-3;
    private static final double[] WIDTHS = new double[LAYERS + 1];
    private static final double[] HEIGHTS = new double[LAYERS + 1];

    static {
        WIDTHS[0] = AREA / bell(TAIL);
        WIDTHS[1] = TAIL;
        for (int i = 2; i < LAYERS; i++) {
            WIDTHS[i] = Math.sqrt(-2 * StrictMath.log(bell(WIDTHS[i - 1]) + AREA / WIDTHS[i - 1]));
        }
        Arrays.setAll(HEIGHTS, i -> bell(WIDTHS[i]));
    }

    private Normals() {}

    private static double bell(double x) {
        return StrictMath.exp(-x * x / 2);
    }

    static void fill(double[] row, RandomGenerator random) {
        long state = random.nextLong();
        for (int i = 0; i < row.length; i++) {
            state += 0xd1342543de82ef95L;
            long bits = (state ^ (state >>> 30)) * 0xbf58476d1ce4e5b9L;
            bits = (bits ^ (bits >>> 27)) * 0x94d049bb133111ebL;
            bits ^= bits >>> 31;
            int layer = (int) bits & (LAYERS - 1);
            // A number from 2 to 4 made of the high bits: a cast would make each round wait for the one before.
            double x = (Double.longBitsToDouble((bits >>> 12) | (1L << 62)) - 3) * WIDTHS[layer];
            row[i] = Math.abs(x) < WIDTHS[layer + 1] ? x : atTheEdge(x, layer, random);
        }
    }

    private static double atTheEdge(double x, int layer, RandomGenerator random) {
        if (layer > 0) {
            double height = HEIGHTS[layer] + random.nextDouble() * (HEIGHTS[layer + 1] - HEIGHTS[layer]);
            return height < Math.exp(-x * x / 2) ? x : random.nextGaussian();
        }
        double beyond;
        do {
            beyond = random.nextExponential() / TAIL;
        } while (2 * random.nextExponential() < beyond * beyond);
        return Math.copySign(TAIL + beyond, x);
    }
}
