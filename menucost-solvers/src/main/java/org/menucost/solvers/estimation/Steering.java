package org.menucost.solvers.estimation;

import java.util.Arrays;

/**
 * For one stage of a linear model, the distribution of the shocks given the incoming state and the data of this and all later
 * stages. Each shock is normal given the inputs before it.
 *
 * @param mean a row for each shock, which weighs the inputs before it
 * @param sds each shock's standard deviation
 * @param outlook the negative log density of those data, up to a constant, as a function of the incoming state
 */
@SuppressWarnings("ArrayRecordComponent") // never changed, and never handed out
record Steering(Affine mean, double[] sds, Quadratic outlook) {
    /** The function {@code gradient'x + x' curvature x / 2}. */
    record Quadratic(double[] gradient, double[][] curvature) {
        static Quadratic zero(int size) {
            return new Quadratic(new double[size], new double[size][size]);
        }

        double at(double[] x) {
            return Matrices.dot(gradient, x) + Matrices.dot(Matrices.times(curvature, x), x) / 2;
        }
    }

    /** Takes one step of the backward information filter, from the outlook of the next stage. */
    static Steering of(Stage stage, Affine map, Quadratic next) {
        int size = stage.map().inputs();
        int states = stage.outgoing();
        double[][] back = Matrices.transpose(map.slope(), states, size);
        double[] pull = Matrices.times(next.curvature, map.intercept());
        Matrices.add(1, next.gradient, pull);
        double[] gradient = Matrices.times(back, pull);
        double[][] curvature = Matrices.sandwich(back, size, next.curvature, size);
        for (int series = 0; series < stage.data().length; series++) {
            double precision = stage.precision(series);
            if (precision > 0) {
                double[] loading = map.slope()[states + series];
                Matrices.add(precision * (map.intercept()[states + series] - stage.data()[series]), loading, gradient);
                for (int i = 0; i < size; i++) {
                    Matrices.add(precision * loading[i], loading, curvature[i]);
                }
            }
        }
        return eliminateShocks(stage.incoming(), gradient, curvature);
    }

    private static Steering eliminateShocks(int states, double[] gradient, double[][] curvature) {
        int shocks = gradient.length - states;
        Affine mean = new Affine(new double[shocks], new double[shocks][]);
        double[] sds = new double[shocks];
        for (int k = shocks - 1; k >= 0; k--) {
            int j = states + k;
            double precision = 1 + curvature[j][j];
            double[] weights = new double[j];
            for (int i = 0; i < j; i++) {
                weights[i] = -curvature[j][i] / precision;
            }
            for (int i = 0; i < j; i++) {
                Matrices.add(curvature[j][i], weights, curvature[i]);
            }
            Matrices.add(gradient[j], weights, gradient);
            mean.slope()[k] = weights;
            mean.intercept()[k] = -gradient[j] / precision;
            sds[k] = 1 / Math.sqrt(precision);
        }
        double[][] corner = new double[states][];
        Arrays.setAll(corner, i -> Arrays.copyOf(curvature[i], states));
        return new Steering(mean, sds, new Quadratic(Arrays.copyOf(gradient, states), corner));
    }

    double mean(int shock, double[] input) {
        return mean.intercept()[shock] + Matrices.dot(mean.slope()[shock], input);
    }
}
