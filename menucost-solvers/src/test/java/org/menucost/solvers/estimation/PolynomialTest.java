package org.menucost.solvers.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class PolynomialTest {
    private static final int INPUTS = 6;

    /** Expands five outputs that mix two random cubics in a few random combinations of the inputs. */
    private static Terms hiddenStructure(int factors, RandomGenerator random) {
        Map<List<Integer>, double[]> terms = new LinkedHashMap<>();
        double[][] loadings = Stream.generate(
                        () -> random.doubles(INPUTS, -1, 1).toArray())
                .limit(factors)
                .toArray(double[][]::new);
        double[][] mix = Stream.generate(() -> random.doubles(5, -1, 1).toArray())
                .limit(2)
                .toArray(double[][]::new);
        for (int product = 0; product < 80; product++) {
            int[] chosen = random.ints(2 + product % 2, 0, factors).toArray();
            double[] outputs = mix[random.nextInt(2)];
            double size = random.nextGaussian();
            for (int code = 0; code < Math.pow(INPUTS, chosen.length); code++) {
                List<Integer> monomial = new ArrayList<>();
                double coefficient = size;
                for (int k = 0, rest = code; k < chosen.length; k++, rest /= INPUTS) {
                    monomial.add(rest % INPUTS);
                    coefficient *= loadings[chosen[k]][rest % INPUTS];
                }
                Collections.sort(monomial);
                Matrices.add(coefficient, outputs, terms.computeIfAbsent(monomial, key -> new double[5]));
            }
        }
        IntStream.range(-1, INPUTS)
                .forEach(j -> terms.put(
                        j < 0 ? List.of() : List.of(j), random.doubles(5).toArray()));
        return new Terms(
                terms.keySet().stream()
                        .map(key -> key.stream().mapToInt(j -> j).toArray())
                        .toArray(int[][]::new),
                Matrices.transpose(terms.values().toArray(double[][]::new), terms.size(), 5),
                random.doubles(INPUTS, 0.1, 2).toArray());
    }

    private static double termByTerm(Terms terms, int output, double[] input) {
        return Arrays.stream(new Terms(terms.monomials(), terms.coefficients(), input).sizes(output))
                .sum();
    }

    @Property(tries = 20, seed = "1")
    void theShortFormFindsTheStructureAndKeepsEveryValue(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 6) int factors) {
        RandomGenerator random = new SplittableRandom(seed);
        Terms terms = hiddenStructure(factors, random);
        Polynomial polynomial = new Polynomial(terms);
        assertThat(polynomial.factorCount()).isEqualTo(factors);
        assertThat(polynomial.curveCount()).isEqualTo(2);
        double[] input = random.doubles(INPUTS, -1, 1).toArray();
        double[][] out = new double[5][1];
        polynomial
                .over(1, Matrices.transpose(new double[][] {input}, 1, INPUTS), out)
                .run();
        double[] near =
                Arrays.stream(input).map(x -> x + 1e-6 * random.nextDouble()).toArray();
        for (int i = 0; i < 5; i++) {
            assertThat(polynomial.at(input)[i]).isCloseTo(termByTerm(terms, i, input), within(1e-10));
            assertThat(out[i][0]).isCloseTo(termByTerm(terms, i, input), within(1e-10));
            assertThat(polynomial.tangent(input).at(near)[i]).isCloseTo(termByTerm(terms, i, near), within(1e-9));
        }
    }
}
