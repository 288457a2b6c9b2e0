package org.menucost.solvers.estimation;

import java.util.Arrays;
import java.util.stream.Stream;

/**
 * The gradient and the negative Hessian, in a forecast's mean, of the log density of the data still to come. While some
 * levels are unknown, each is a series in one over their prior variance (Durbin and Koopman, 2012, 5.3 and 6.4), of which the
 * smoother needs two and three terms.
 */
final class Hindsight {
    private final int size;
    private double[][] scores;
    private double[][][] informations;

    Hindsight(int size) {
        this.size = size;
        scores = new double[1][size];
        informations = new double[1][size][size];
    }

    /** Steps back over a transition, whose first rows give the states. */
    void stepBack(double[][] slope, int states) {
        double[][] back = Matrices.transpose(slope, states, size);
        Arrays.setAll(scores, k -> Matrices.times(back, scores[k]));
        Arrays.setAll(informations, k -> Matrices.sandwich(back, size, corner(informations[k], states), size));
    }

    private static double[][] corner(double[][] matrix, int size) {
        return Stream.of(matrix)
                .limit(size)
                .map(row -> Arrays.copyOf(row, size))
                .toArray(double[][]::new);
    }

    /** Steps back over an ordinary observation. */
    void undo(double[] loading, double[] gain, double error, double variance) {
        pull(loading, gain);
        Matrices.add(error / variance, loading, scores[0]);
        addSymmetric(0.5 / variance, loading, loading, informations[0]);
    }

    /** Steps back over an observation that fixes a level. Its gain is the first plus the second over the prior variance. */
    void undoFirstSight(double[] loading, double[][] gains, double error, double variance, double unknownVariance) {
        if (scores.length == 1) {
            scores = new double[][] {scores[0], new double[size]};
            informations = new double[][][] {informations[0], new double[size][size], new double[size][size]};
        }
        double[][] crossed = new double[2][];
        Arrays.setAll(crossed, k -> Matrices.times(informations[k], gains[1]));
        double own = Matrices.dot(gains[1], crossed[0]) - variance / (unknownVariance * unknownVariance);
        double news = error / unknownVariance - Matrices.dot(gains[1], scores[0]);
        pull(loading, gains[0]);
        Matrices.add(news, loading, scores[1]);
        for (int k = 0; k < 2; k++) {
            Matrices.add(-Matrices.dot(gains[0], crossed[k]), loading, crossed[k]);
            addSymmetric(-1, loading, crossed[k], informations[k + 1]);
        }
        addSymmetric(0.5 / unknownVariance, loading, loading, informations[1]);
        addSymmetric(own / 2, loading, loading, informations[2]);
    }

    /** Passes every term through I − gain × loading. */
    private void pull(double[] loading, double[] gain) {
        for (double[] score : scores) {
            Matrices.add(-Matrices.dot(gain, score), loading, score);
        }
        for (double[][] information : informations) {
            double[] pulled = Matrices.times(information, gain);
            Matrices.add(-Matrices.dot(gain, pulled) / 2, loading, pulled);
            addSymmetric(-1, loading, pulled, information);
        }
    }

    private static void addSymmetric(double weight, double[] a, double[] b, double[][] matrix) {
        for (int i = 0; i < a.length; i++) {
            Matrices.add(weight * a[i], b, matrix[i]);
            Matrices.add(weight * b[i], a, matrix[i]);
        }
    }

    /** Returns how far the data move a combination's mean, given its covariances with the known and the unknown part of the state. */
    double shift(double[] known, double[] unknown) {
        return Matrices.dot(known, scores[0]) + (scores.length == 1 ? 0 : Matrices.dot(unknown, scores[1]));
    }

    /** Returns how far they lower its variance. */
    double explained(double[] known, double[] unknown) {
        double explained = Matrices.dot(known, Matrices.times(informations[0], known));
        return scores.length == 1
                ? explained
                : explained
                        + 2 * Matrices.dot(unknown, Matrices.times(informations[1], known))
                        + Matrices.dot(unknown, Matrices.times(informations[2], unknown));
    }
}
