package org.menucost.solvers.estimation;

import java.util.Arrays;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.ranking.NaturalRanking;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/**
 * Rank-normalised split R-hat and bulk effective sample size (Vehtari, Gelman, Simpson, Carpenter and Bürkner, 2021). The
 * argument holds one parameter's draws, in chains of equal length.
 */
final class Diagnostics {
    private Diagnostics() {}

    /** The larger of the statistics for location and for spread; infinite if no chain moved. */
    static double rHat(double[][] chains) {
        double[][] halves = split(chains);
        double median = StatUtils.percentile(pooled(halves), 50);
        double[][] folded = Stream.of(halves)
                .map(half -> Arrays.stream(half)
                        .map(value -> Math.abs(value - median))
                        .toArray())
                .toArray(double[][]::new);
        return Math.max(varianceRatio(normalScores(halves)), varianceRatio(normalScores(folded)));
    }

    private static double varianceRatio(double[][] chains) {
        double within = within(chains);
        return within < 1e-20 ? Double.POSITIVE_INFINITY : Math.sqrt(overall(chains) / within);
    }

    /** Sums autocorrelations in pairs while they are positive and falling (Geyer, 1992). */
    static double effectiveSize(double[][] chains) {
        double[][] halves = normalScores(split(chains));
        double within = within(halves);
        if (within < 1e-20) {
            return 1;
        }
        int length = halves[0].length;
        double overall = overall(halves);
        double[] covariance = new double[length];
        for (double[] half : halves) {
            Matrices.add(1.0 / halves.length, autocovariances(half), covariance);
        }
        covariance[0] = within;
        double time = -1;
        double pair = Double.POSITIVE_INFINITY;
        for (int lag = 0; lag + 1 < length && pair > 0; lag += 2) {
            pair = Math.min(pair, 2 - (2 * within - covariance[lag] - covariance[lag + 1]) / overall);
            time += 2 * Math.max(pair, 0);
        }
        double draws = (double) halves.length * length;
        return draws / Math.max(time, 1 / Math.log10(draws));
    }

    private static double[] autocovariances(double[] chain) {
        double mean = StatUtils.mean(chain);
        double[][] wave = new double[2][4 * Integer.highestOneBit(chain.length)];
        Arrays.setAll(wave[0], i -> i < chain.length ? chain[i] - mean : 0);
        FastFourierTransformer.transformInPlace(wave, DftNormalization.STANDARD, TransformType.FORWARD);
        Arrays.setAll(wave[0], i -> (wave[0][i] * wave[0][i] + wave[1][i] * wave[1][i]) / chain.length);
        Arrays.fill(wave[1], 0);
        FastFourierTransformer.transformInPlace(wave, DftNormalization.STANDARD, TransformType.INVERSE);
        return Arrays.copyOf(wave[0], chain.length);
    }

    private static double within(double[][] chains) {
        return Stream.of(chains).mapToDouble(StatUtils::variance).sum() / chains.length;
    }

    private static double overall(double[][] chains) {
        double between = StatUtils.variance(
                Stream.of(chains).mapToDouble(StatUtils::mean).toArray());
        return within(chains) * (1 - 1.0 / chains[0].length) + between;
    }

    private static double[][] split(double[][] chains) {
        int half = chains[0].length / 2;
        return Stream.of(chains)
                .flatMap(chain -> Stream.of(
                        Arrays.copyOf(chain, half), Arrays.copyOfRange(chain, chain.length - half, chain.length)))
                .toArray(double[][]::new);
    }

    private static double[][] normalScores(double[][] chains) {
        double[] ranks = new NaturalRanking().rank(pooled(chains));
        int length = chains[0].length;
        double[][] scores = new double[chains.length][length];
        for (int i = 0; i < ranks.length; i++) {
            scores[i / length][i % length] =
                    Math.sqrt(2) * Erf.erfInv(2 * (ranks[i] - 0.375) / (ranks.length + 0.25) - 1);
        }
        return scores;
    }

    static double[] pooled(double[][] chains) {
        return Stream.of(chains).flatMapToDouble(Arrays::stream).toArray();
    }
}
