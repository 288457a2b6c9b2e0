package org.menucost.solvers.sequence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import org.menucost.solvers.kernel.Kernel;

/**
 * A few of many long vectors, and the weights with which they make up all of them: an interpolative decomposition (Liberty,
 * Woolfe, Martinsson, Rokhlin and Tygert, 2007). The passes of the fake-news algorithm apply one linear map again and
 * again, so a few dozen of their vectors span the hundreds of others, and only those need to be multiplied.
 *
 * @param vectors the vectors that were kept
 * @param count how many there were at first
 * @param weights row t holds the weights that make up vector t; null if all were kept
 */
@SuppressWarnings("ArrayRecordComponent") // never compared, and never leaves the package
record Skeleton(List<double[]> vectors, int count, double @Nullable [] weights) {
    private static final int WIDTH = 144;
    private static final int FOLDS = 2;
    /** A sketch keeps lengths in a subspace of well under its own dimension only. */
    private static final int MOST_KEPT = FOLDS * WIDTH * 4 / 9;

    /** A square that subtraction has cut to this share of its last measurement is measured again. */
    private static final double CANCELLED = 1e-8;

    /** Chooses among the vectors until the rest are matched to this share of the longest. */
    static Skeleton of(List<double[]> vectors, double tolerance) {
        int count = vectors.size();
        Skeleton whole = new Skeleton(vectors, count, null);
        if (count < MOST_KEPT / 2 || vectors.get(0).length < 8 * FOLDS * WIDTH) {
            return whole;
        }
        Kernel kernel = Kernel.best();
        double[][] rest = sketches(vectors);
        int length = rest[0].length;
        double[] squares = Stream.of(rest)
                .mapToDouble(row -> kernel.dot(length, row, 0, row, 0))
                .toArray();
        double[] measured = squares.clone();
        double enough = tolerance * tolerance * Norms.largest(squares);
        List<Integer> kept = new ArrayList<>();
        List<double[]> projections = new ArrayList<>();
        // Gram-Schmidt that always takes the longest remainder, which keeps the weights near or below one.
        for (int pivot = longest(squares); squares[pivot] > enough; pivot = longest(squares)) {
            if (kept.size() == Math.min(MOST_KEPT, count * 3 / 4)) {
                return whole;
            }
            double[] direction = rest[pivot].clone();
            double square = kernel.dot(length, direction, 0, direction, 0);
            double[] projection = new double[count];
            for (int t = 0; t < count; t++) {
                if (squares[t] > enough / 100) {
                    projection[t] = kernel.dot(length, direction, 0, rest[t], 0) / square;
                    kernel.addScaled(length, -projection[t], direction, 0, rest[t], 0);
                    squares[t] -= projection[t] * projection[t] * square;
                    if (squares[t] < CANCELLED * measured[t]) {
                        measured[t] = kernel.dot(length, rest[t], 0, rest[t], 0);
                        squares[t] = measured[t];
                    }
                }
            }
            kept.add(pivot);
            projections.add(projection);
        }
        return new Skeleton(kept.stream().map(vectors::get).toList(), count, weights(kept, projections, count));
    }

    private static int longest(double[] squares) {
        int longest = 0;
        for (int t = 1; t < squares.length; t++) {
            longest = squares[t] > squares[longest] ? t : longest;
        }
        return longest;
    }

    /** Turns weights on the orthogonal directions into weights on the kept vectors, by back substitution. */
    private static double[] weights(List<Integer> kept, List<double[]> projections, int count) {
        int rank = kept.size();
        double[] weights = new double[count * rank];
        for (int k = rank - 1; k >= 0; k--) {
            double[] row = projections.get(k);
            for (int earlier = 0; earlier < k; earlier++) {
                double[] other = projections.get(earlier);
                Kernel.best().addScaled(count, -other[kept.get(k)], row, 0, other, 0);
            }
            for (int t = 0; t < count; t++) {
                weights[t * rank + k] = row[t];
            }
        }
        return weights;
    }

    /** Shortens each vector by folding it onto itself with random weights and offsets. The seed is fixed. */
    private static double[][] sketches(List<double[]> vectors) {
        int states = vectors.get(0).length;
        SplittableRandom random = new SplittableRandom(2021);
        double[][] sketches = new double[vectors.size()][FOLDS * WIDTH];
        double[][] factors = new double[FOLDS][];
        Arrays.setAll(
                factors,
                fold -> random.doubles(states, -1, 1)
                        .map(u -> u + Math.signum(u))
                        .toArray());
        int[] offsets =
                random.ints((long) FOLDS * (states / WIDTH + 1), 0, WIDTH).toArray();
        double[] unwrapped = new double[2 * WIDTH];
        for (int t = 0; t < sketches.length; t++) {
            for (int fold = 0; fold < FOLDS; fold++) {
                Arrays.fill(unwrapped, 0);
                for (int from = 0; from < states; from += WIDTH) {
                    addProducts(
                            vectors.get(t),
                            factors[fold],
                            from,
                            Math.min(from + WIDTH, states),
                            unwrapped,
                            offsets[from / WIDTH * FOLDS + fold] - from);
                }
                for (int i = 0; i < WIDTH; i++) {
                    sketches[t][fold * WIDTH + i] = unwrapped[i] + unwrapped[WIDTH + i];
                }
            }
        }
        return sketches;
    }

    private static void addProducts(double[] x, double[] y, int from, int to, double[] sums, int shift) {
        for (int i = from; i < to; i++) {
            sums[i + shift] += x[i] * y[i];
        }
    }

    /** Returns the dot product of each of this skeleton's original vectors, by row, with each of the other's. */
    double[] products(Skeleton other) {
        int rows = vectors.size();
        int columns = other.vectors.size();
        double[] products = keptProducts(other);
        if (other.weights != null) {
            DMatrixRMaj transposed =
                    CommonOps_DDRM.transpose(DMatrixRMaj.wrap(other.count, columns, other.weights), null);
            products = multiply(rows, columns, other.count, products, transposed.data);
        }
        return weights == null ? products : multiply(count, rows, other.count, weights, products);
    }

    private static double[] multiply(int rows, int inner, int columns, double[] a, double[] b) {
        double[] product = new double[rows * columns];
        Kernel.best().multiplyAdd(rows, inner, columns, a, 0, inner, b, 0, columns, product, 0, columns);
        return product;
    }

    private double[] keptProducts(Skeleton other) {
        int block = 128; // so many states of every vector fit in the cache together
        int rows = vectors.size();
        int columns = other.vectors.size();
        int states = rows == 0 ? 0 : vectors.get(0).length;
        double[] products = new double[rows * columns];
        double[] left = new double[rows * block];
        double[] right = new double[block * columns];
        for (int from = 0; from < states; from += block) {
            int inner = Math.min(block, states - from);
            for (int t = 0; t < rows; t++) {
                System.arraycopy(vectors.get(t), from, left, t * block, inner);
            }
            for (int s = 0; s < columns; s++) {
                double[] vector = other.vectors.get(s);
                for (int k = 0; k < inner; k++) {
                    right[k * columns + s] = vector[from + k];
                }
            }
            Kernel.best().multiplyAdd(rows, inner, columns, left, 0, block, right, 0, columns, products, 0, columns);
        }
        return products;
    }
}
