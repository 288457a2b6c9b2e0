package org.menucost.solvers.estimation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * A polynomial map, rewritten to be cheap without changing its value. In an economic model the curved terms depend on a few
 * combinations of the inputs, the <i>factors</i> (a shock and its lagged level enter together), and reach the outputs through a
 * few <i>curves</i> (a linear equation adds none). The map is therefore kept as an affine part plus a mix of curves, each a
 * polynomial in the factors. The three-shock accelerator has 5 factors for 9 inputs, and 4 curves for 10 outputs.
 */
final class Polynomial {
    private static final int GROUP = 4;

    private final int inputs;
    private final Affine affine;
    private final double[][] factors;
    /** The products start with the factors themselves. Each later one is an earlier product times a factor. */
    private final List<int[]> recipes = new ArrayList<>();

    private final int[] left;
    private final int[] right;
    private final double[][] curves;
    private final double[][] mix;

    Polynomial(Terms terms) {
        inputs = terms.scales().length;
        int outputs = terms.coefficients().length;
        int[][] monomials = terms.monomials();
        affine = new Affine(new double[outputs], new double[outputs][inputs]);
        double[] sizes = new double[outputs];
        double[][] curved = new double[outputs][];
        for (int i = 0; i < outputs; i++) {
            curved[i] = terms.sizes(i);
            sizes[i] = takeAffinePart(terms, i, curved[i]);
        }
        RowBasis outputBasis = RowBasis.of(curved);
        int[] curveRows = outputBasis.pivots();
        mix = new double[outputs][curveRows.length];
        for (int i = 0; i < outputs; i++) {
            for (int k = 0; k < curveRows.length; k++) {
                mix[i][k] = outputBasis.weights()[i][k] * sizes[i] / sizes[curveRows[k]];
            }
        }
        RowBasis inputBasis = RowBasis.of(gradients(monomials, curved, curveRows));
        int[] kept = inputBasis.pivots();
        factors = new double[kept.length][inputs];
        int[] factorOf = new int[inputs];
        Arrays.fill(factorOf, -1);
        for (int k = 0; k < kept.length; k++) {
            factorOf[kept[k]] = k;
            for (int j = 0; j < inputs; j++) {
                factors[k][j] = inputBasis.weights()[j][k] * terms.scales()[kept[k]] / terms.scales()[j];
            }
        }
        // The curves are constant along directions that leave the factors unchanged, so the other inputs may be set to
        // zero.
        Map<List<Integer>, Integer> products = new HashMap<>();
        Map<Integer, Integer> termOfProduct = new HashMap<>();
        for (int m = 0; m < monomials.length; m++) {
            int term = m;
            if (monomials[m].length > 1
                    && Arrays.stream(monomials[m]).allMatch(j -> factorOf[j] >= 0)
                    && Arrays.stream(curveRows).anyMatch(i -> curved[i][term] != 0)) {
                termOfProduct.put(
                        product(
                                Arrays.stream(monomials[m])
                                        .mapToObj(j -> factorOf[j])
                                        .sorted()
                                        .toList(),
                                products),
                        m);
            }
        }
        left = recipes.stream().mapToInt(recipe -> recipe[0]).toArray();
        right = recipes.stream().mapToInt(recipe -> recipe[1]).toArray();
        curves = new double[curveRows.length][kept.length + left.length];
        termOfProduct.forEach((product, term) -> {
            for (int k = 0; k < curveRows.length; k++) {
                curves[k][product] = terms.coefficients()[curveRows[k]][term];
            }
        });
    }

    /** Leaves in {@code sizes} the curved terms over the largest term's size, and returns that size. */
    private double takeAffinePart(Terms terms, int output, double[] sizes) {
        int[][] monomials = terms.monomials();
        double largest = Double.MIN_NORMAL;
        for (int m = 0; m < sizes.length; m++) {
            largest = Math.max(largest, monomials[m].length == 0 ? 0 : Math.abs(sizes[m]));
        }
        for (int m = 0; m < sizes.length; m++) {
            if (monomials[m].length == 0) {
                affine.intercept()[output] += terms.coefficients()[output][m];
            } else if (monomials[m].length == 1 && Math.abs(sizes[m]) > RowBasis.ROUNDING / 100 * largest) {
                affine.slope()[output][monomials[m][0]] += terms.coefficients()[output][m];
            }
            sizes[m] = monomials[m].length > 1 ? sizes[m] / largest : 0;
        }
        return largest;
    }

    /** For each input, the coefficients of the curves' derivatives by it. */
    private double[][] gradients(int[][] monomials, double[][] curved, int[] curveRows) {
        int span = inputs * (inputs + 3) / 2;
        double[][] gradients = new double[inputs][span * curveRows.length];
        for (int m = 0; m < monomials.length; m++) {
            int[] term = monomials[m];
            for (int drop = 0; term.length > 1 && drop < term.length; drop++) {
                int low = term[drop == 0 ? 1 : 0];
                int high = term.length == 2 ? inputs : term[drop == 2 ? 1 : 2];
                for (int k = 0; k < curveRows.length; k++) {
                    gradients[term[drop]][k * span + high * (high + 1) / 2 + low] += curved[curveRows[k]][m];
                }
            }
        }
        return gradients;
    }

    private int product(List<Integer> indices, Map<List<Integer>, Integer> known) {
        int last = indices.size() - 1;
        Integer found = last == 0 ? indices.get(0) : known.get(indices);
        if (found == null) {
            recipes.add(new int[] {product(indices.subList(0, last), known), indices.get(last)});
            found = factors.length + recipes.size() - 1;
            known.put(indices, found);
        }
        return found;
    }

    int inputs() {
        return inputs;
    }

    int outputs() {
        return mix.length;
    }

    int factorCount() {
        return factors.length;
    }

    int curveCount() {
        return curves.length;
    }

    private double[] products(double[] input) {
        double[] products = Arrays.copyOf(Matrices.times(factors, input), factors.length + left.length);
        for (int p = 0; p < left.length; p++) {
            products[factors.length + p] = products[left[p]] * products[right[p]];
        }
        return products;
    }

    double[] at(double[] input) {
        double[] output = affine.at(input);
        Matrices.add(1, Matrices.times(mix, Matrices.times(curves, products(input))), output);
        return output;
    }

    /** Returns the affine map that touches this one at the input. */
    Affine tangent(double[] input) {
        if (curves.length == 0) {
            return affine;
        }
        double[] products = products(input);
        double[] intercept = affine.intercept().clone();
        double[][] slope = Matrices.copy(affine.slope());
        for (int k = 0; k < curves.length; k++) {
            double[] sensitivity = curves[k].clone();
            for (int p = left.length - 1; p >= 0; p--) {
                double weight = sensitivity[factors.length + p];
                sensitivity[left[p]] += weight * products[right[p]];
                sensitivity[right[p]] += weight * products[left[p]];
            }
            double[] gradient = new double[inputs];
            for (int f = 0; f < factors.length; f++) {
                Matrices.add(sensitivity[f], factors[f], gradient);
            }
            double level = Matrices.dot(curves[k], products) - Matrices.dot(gradient, input);
            for (int i = 0; i < mix.length; i++) {
                if (mix[i][k] != 0) {
                    intercept[i] += mix[i][k] * level;
                    Matrices.add(mix[i][k], gradient, slope[i]);
                }
            }
        }
        return new Affine(intercept, slope);
    }

    /**
     * Returns a task that maps each column of the input rows to that column of the output rows, without allocating.
     * Products are added to the curves a few at a time, and share rows unless a later one needs them, to stay in cache.
     */
    Runnable over(int width, double[][] in, double[][] out) {
        int first = factors.length;
        double[][] shared = new double[GROUP][width];
        double[][] products = new double[first + left.length][];
        Arrays.setAll(products, p -> p < first ? new double[width] : shared[(p - first) % GROUP]);
        Arrays.stream(left).distinct().forEach(p -> products[p] = new double[width]);
        double[][] curveRows = new double[curves.length][width];
        double[][] sources = Stream.concat(Stream.of(in), Stream.of(curveRows)).toArray(double[][]::new);
        Sum[] toFactors = Stream.of(factors).map(row -> new Sum(row, in)).toArray(Sum[]::new);
        Sum[][] toCurves = new Sum[(left.length + GROUP - 1) / GROUP][curves.length];
        for (int group = 0; group < toCurves.length; group++) {
            int from = first + group * GROUP;
            double[][] rows = Arrays.copyOfRange(products, from, from + GROUP);
            Arrays.setAll(toCurves[group], k -> new Sum(Arrays.copyOfRange(curves[k], from, from + GROUP), rows));
        }
        Sum[] toOutputs = new Sum[outputs()];
        Arrays.setAll(
                toOutputs,
                i -> new Sum(
                        DoubleStream.concat(Arrays.stream(affine.slope()[i]), Arrays.stream(mix[i]))
                                .toArray(),
                        sources));
        return () -> {
            for (int f = 0; f < first; f++) {
                toFactors[f].into(0, products[f]);
            }
            for (double[] row : curveRows) {
                Arrays.fill(row, 0);
            }
            for (int p = 0; p < left.length; p++) {
                Sum.multiply(products[left[p]], products[right[p]], products[first + p]);
                for (int k = 0; (p % GROUP == GROUP - 1 || p == left.length - 1) && k < curveRows.length; k++) {
                    toCurves[p / GROUP][k].addTo(curveRows[k]);
                }
            }
            for (int i = 0; i < toOutputs.length; i++) {
                toOutputs[i].into(affine.intercept()[i], out[i]);
            }
        };
    }
}
