package org.menucost.benchmarks;

import org.menucost.solvers.linear.Qz;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** QZ of a random pair, with Q and Z, and the roots inside the unit circle moved to the top. */
@State(Scope.Benchmark)
public class QzBenchmark {
    private final double[][][] small = pair(100);
    private final double[][][] medium = pair(400);
    private final double[][][] large = pair(1000);

    /** Draws from the Lehmer generator, which qz.py repeats exactly. */
    static double[][][] pair(int size) {
        double[][][] pair = new double[2][size][size];
        long state = 1;
        for (double[][] matrix : pair) {
            for (double[] row : matrix) {
                for (int j = 0; j < size; j++) {
                    state = state * 48_271 % Integer.MAX_VALUE;
                    row[j] = (double) state / Integer.MAX_VALUE - 0.5;
                }
            }
        }
        return pair;
    }

    static Qz ordered(double[][][] pair) {
        return Qz.of(pair[0], pair[1]).reorder(root -> root.modulus() < 1);
    }

    @Benchmark
    public Qz size100() {
        return ordered(small);
    }

    @Benchmark
    public Qz size400() {
        return ordered(medium);
    }

    @Benchmark
    public Qz size1000() {
        return ordered(large);
    }
}
