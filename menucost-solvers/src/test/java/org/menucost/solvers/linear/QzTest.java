package org.menucost.solvers.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.menucost.api.CancelledException;

class QzTest {
    /** No test matrix has a repeated root near this circle. */
    private static final Predicate<Root> INSIDE = root -> root.modulus() < 0.77;

    @ParameterizedTest
    @EnumSource(Pairs.Kind.class)
    void everyPairOfKindsDecomposesAndReorders(Pairs.Kind first) {
        Random random = new Random(first.ordinal());
        for (Pairs.Kind second : Pairs.Kind.values()) {
            for (int n : new int[] {1, 2, 3, 4, 5, 6, 10, 17, 40}) {
                check(first, second, n, random);
            }
        }
    }

    @Test
    void soDoPairsLargeEnoughForQueuedUpdatesAndEarlyDeflation() {
        check(Pairs.Kind.RANDOM, Pairs.Kind.RANDOM, 210, new Random(1));
        check(Pairs.Kind.SPARSE_INTEGERS, Pairs.Kind.CYCLE, 205, new Random(2));
    }

    @Test
    void zeroAndInfiniteRootsStayExactWhenTheyMove() {
        double[][] a = {{0.3, 0.7, 0.1}, {0, 0.9, 0.2}, {0, 0, 0}};
        double[][] b = {{1.3, 0.4, 0.6}, {0, 0, 0}, {0, 0, 0.1}};
        Qz qz = Qz.of(a, b).reorder(Root::isInfinite).reorder(root -> root.modulus() == 0);
        assertThat(qz.roots()).extracting(Root::modulus).startsWith(0.0, Double.POSITIVE_INFINITY);
    }

    @Test
    @Tag("slow")
    void manyMorePairsDo() {
        Random random = new Random(1);
        Pairs.Kind[] kinds = Pairs.Kind.values();
        for (int trial = 0; trial < 100_000; trial++) {
            int n = 1 + random.nextInt(trial % 200 == 0 ? 230 : 14);
            check(kinds[random.nextInt(kinds.length)], kinds[random.nextInt(kinds.length)], n, random);
        }
    }

    private static void check(Pairs.Kind first, Pairs.Kind second, int n, Random random) {
        double[][] a = Pairs.matrix(first, n, random);
        double[][] b = Pairs.matrix(second, n, random);
        String label = first + ", " + second + ", size " + n;
        Qz qz = Qz.of(a, b);
        Pairs.assertDecomposes(qz, a, b, label);
        if (!qz.isSingular()) {
            Qz ordered = qz.reorder(INSIDE);
            Pairs.assertDecomposes(ordered, a, b, label + ", reordered");
            int inside = (int) qz.roots().stream().filter(INSIDE).count();
            assertThat(ordered.roots().subList(0, inside)).as(label).allMatch(root -> root.modulus() < 0.78);
            assertThat(ordered.roots().subList(inside, n)).as(label).allMatch(root -> root.modulus() > 0.76);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 4})
    void rootsMatchSciPy(int zeroRows) throws IOException {
        Qz qz = Qz.of(formula(1, 0), formula(2, zeroRows));
        List<double[]> expected = sciPyRoots(zeroRows);
        assertThat(qz.roots()).filteredOn(Root::isInfinite).hasSize(zeroRows);
        assertHasRoots(qz, expected, 1e-11);
        assertHasRoots(qz.reorder(root -> root.real() > 0), expected, 1e-11);
    }

    @Test
    void balancingRecoversRootsThatUnitsWouldDrown() throws IOException {
        double[][] a = formula(1, 0);
        double[][] b = formula(2, 0);
        for (int i = 0; i < 12; i++) {
            for (int j = 0; j < 12; j++) {
                double unit = Math.pow(10, 3 * (i * 5 % 12) - 2 * j);
                a[i][j] *= unit;
                b[i][j] *= unit;
            }
        }
        Qz qz = Qz.balanced(a, b);
        assertHasRoots(qz, sciPyRoots(0), 1e-10);
        for (int i = 0; i < 12; i++) {
            for (int j = 0; j < 12; j++) {
                a[i][j] *= qz.rowScales()[i] * qz.columnScales()[j];
                b[i][j] *= qz.rowScales()[i] * qz.columnScales()[j];
            }
        }
        Pairs.assertDecomposes(qz, a, b, "balanced");
    }

    private static double[][] formula(int seed, int zeroRows) {
        double[][] matrix = new double[12][12];
        for (int i = zeroRows; i < 12; i++) {
            for (int j = 0; j < 12; j++) {
                matrix[i][j] = Math.sin(seed * (i + 1) * (j + 2) + i * i);
            }
        }
        return matrix;
    }

    private static List<double[]> sciPyRoots(int zeroRows) throws IOException {
        try (var in = QzTest.class.getResourceAsStream("scipy-roots.csv")) {
            List<double[]> roots = new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> line.startsWith(zeroRows + ","))
                    .map(line -> Stream.of(line.split(","))
                            .skip(1)
                            .mapToDouble(Double::parseDouble)
                            .toArray())
                    .toList();
            assertThat(roots).hasSize(12 - zeroRows);
            return roots;
        }
    }

    private static void assertHasRoots(Qz qz, List<double[]> expected, double tolerance) {
        for (double[] value : expected) {
            assertThat(qz.roots())
                    .anyMatch(root -> Math.hypot(root.real() - value[0], root.imaginary() - value[1])
                            < tolerance * (1 + root.modulus()));
        }
    }

    /** A Kronecker block with one column too many beside one with a row too many, hidden by rotations. */
    @Property(tries = 200, seed = "2")
    void singularPencilsAreReported(
            @ForAll @IntRange(max = 8) int wide,
            @ForAll @IntRange(max = 8) int tall,
            @ForAll @IntRange(max = 10) int regular,
            @ForAll long seed) {
        Random random = new Random(seed);
        int n = wide + tall + 1 + regular;
        double[][] a = new double[n][n];
        double[][] b = new double[n][n];
        for (int i = 0; i < wide; i++) {
            a[i][i] = 1;
            b[i][i + 1] = 1;
        }
        for (int i = wide; i < wide + tall; i++) {
            a[i][i + 1] = 1;
            b[i + 1][i + 1] = 1;
        }
        for (int i = n - regular; i < n; i++) {
            a[i][i] = random.nextGaussian();
            b[i][i] = 1;
        }
        double[][] left = Pairs.orthogonal(n, random);
        double[][] right = Pairs.orthogonal(n, random);
        a = Pairs.times(left, Pairs.times(a, right));
        b = Pairs.times(left, Pairs.times(b, right));
        Qz qz = Qz.of(a, b);
        Pairs.assertDecomposes(qz, a, b, "singular");
        assertThat(qz.isSingular()).isTrue();
        assertThatThrownBy(qz::roots).isInstanceOf(SingularPencilException.class);
        assertThatThrownBy(() -> qz.reorder(INSIDE)).isInstanceOf(SingularPencilException.class);
    }

    @Test
    void longChainsOfZeroOrInfiniteRootsAreNotSingular() {
        double[][] chain = Pairs.matrix(Pairs.Kind.JORDAN, 80, new Random(0));
        assertThat(Qz.of(chain, Rows.identity(80)).isSingular()).isFalse();
        assertThat(Qz.of(Rows.identity(80), chain).roots()).hasSize(80).allMatch(Root::isInfinite);
    }

    @Test
    void badInputIsNamed() {
        double[][] one = {{1}};
        assertThatThrownBy(() -> Qz.of(one, new double[2][2])).hasMessageContaining("A has 1 rows and B has 2");
        assertThatThrownBy(() -> Qz.of(one, new double[1][3])).hasMessageContaining("row 0 has 3 entries");
        assertThatThrownBy(() -> Qz.of(one, new double[][] {{Double.NaN}})).hasMessageContaining("B[0][0]");
    }

    @Test
    void anInterruptStopsIt() {
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(() -> Qz.of(formula(1, 0), formula(2, 0))).isInstanceOf(CancelledException.class);
        } finally {
            Thread.interrupted();
        }
    }
}
