package org.menucost.benchmarks;

import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.menucost.solvers.kernel.Kernel;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The kernels beside the loops that one would write first. The counter "flops", in ops/ns, is GFLOP/s. */
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class KernelBenchmark {
    private static final Kernel KERNEL = Kernel.best();

    @State(Scope.Thread)
    @AuxCounters
    public static class Work {
        public long flops;
    }

    /** A convolution: A is a Toeplitz matrix. */
    @State(Scope.Thread)
    public static class Product {
        /** Rows, inner dimension and columns. */
        @Param({"30x30x24", "31x61x25", "70x101x50", "101x150x101", "150x200x200"})
        public String shape = "";

        int rows;
        int inner;
        int columns;
        double[] a = {};
        double[] b = {};
        double[] c = {};

        @Setup
        public void fill() {
            int[] sizes =
                    Stream.of(shape.split("x", -1)).mapToInt(Integer::parseInt).toArray();
            rows = sizes[0];
            inner = sizes[1];
            columns = sizes[2];
            a = random(rows + inner);
            b = random(inner * columns);
            c = random(rows * columns);
        }
    }

    @State(Scope.Thread)
    public static class Vectors {
        @Param({"2000", "20000"})
        public int length;

        double[] x = {};
        double[] y = {};

        @Setup
        public void fill() {
            x = random(length);
            y = random(length);
        }
    }

    private static double[] random(int length) {
        return new SplittableRandom(1).doubles(length, -1, 1).toArray();
    }

    @Benchmark
    public void multiplyAdd(Product p, Work work) {
        KERNEL.multiplyAdd(p.rows, p.inner, p.columns, p.a, p.rows, -1, p.b, 0, p.columns, p.c, 0, p.columns);
        work.flops += 2L * p.rows * p.inner * p.columns;
    }

    @Benchmark
    public void naiveMultiplyAdd(Product p, Work work) {
        for (int i = 0; i < p.rows; i++) {
            for (int j = 0; j < p.columns; j++) {
                double sum = 0;
                for (int k = 0; k < p.inner; k++) {
                    sum += p.a[p.rows - i + k] * p.b[k * p.columns + j];
                }
                p.c[i * p.columns + j] += sum;
            }
        }
        work.flops += 2L * p.rows * p.inner * p.columns;
    }

    @Benchmark
    public double dot(Vectors v, Work work) {
        work.flops += 2L * v.length;
        return KERNEL.dot(v.length, v.x, 0, v.y, 0);
    }

    @Benchmark
    public double naiveDot(Vectors v, Work work) {
        double sum = 0;
        for (int i = 0; i < v.length; i++) {
            sum += v.x[i] * v.y[i];
        }
        work.flops += 2L * v.length;
        return sum;
    }

    @Benchmark
    public void addScaled(Vectors v, Work work) {
        KERNEL.addScaled(v.length, 0.5, v.x, 0, v.y, 0);
        work.flops += 2L * v.length;
    }
}
