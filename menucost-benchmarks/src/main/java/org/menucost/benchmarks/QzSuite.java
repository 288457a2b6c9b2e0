package org.menucost.benchmarks;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.menucost.solvers.linear.Qz;

/** QZ with reordering, beside {@code scipy.linalg.ordqz}. */
final class QzSuite implements Suite {
    @Override
    public String script() {
        return "qz.py";
    }

    @Override
    public List<Task> tasks() {
        return IntStream.of(100, 400, 1000)
                .mapToObj(size -> new Task("size " + size, "QzBenchmark.size" + size, 2, () -> answer(size), 1e-8))
                .toList();
    }

    /** The sum of the stable subspace's projector, which depends on the roots, their order and Z, but on no choice of basis. */
    private static double answer(int size) {
        Qz qz = QzBenchmark.ordered(QzBenchmark.pair(size));
        double[][] z = qz.z();
        return IntStream.range(0, (int)
                        qz.roots().stream().filter(root -> root.modulus() < 1).count())
                .mapToDouble(
                        column -> Stream.of(z).mapToDouble(row -> row[column]).sum())
                .map(sum -> sum * sum)
                .sum();
    }
}
