package org.menucost.solvers.estimation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.menucost.api.InvalidInputException;

/**
 * The Kalman filter and smoother for a model linearised along a path. Its state is a stage's whole input: the lagged states and
 * the shocks. Series are taken one at a time, which inverts no matrix and lets any be missing (Durbin and Koopman, 2012, 6.4).
 */
final class KalmanPass {
    /** A forecast variance this far below its value before the date's other series were seen is rounding error. */
    private static final double SINGULAR = 1e-11;

    @SuppressWarnings("ArrayRecordComponent") // private
    private record Update(double[] loading, double[] gain, double error, double variance) {}

    @SuppressWarnings("ArrayRecordComponent") // private
    private record Forecast(double[] mean, double[][] covariance, Affine map, List<Update> updates) {}

    private final List<Stage> stages;
    private final double[][] path;
    private final Observations data;
    private final List<Forecast> forecasts = new ArrayList<>();

    KalmanPass(List<Stage> stages, double[][] path, Observations data) {
        this.stages = stages;
        this.path = path;
        this.data = data;
    }

    /** Returns each date's log density given the dates before it. */
    double[] filter() {
        double[] logDensities = new double[stages.size()];
        double[] mean = new double[path[0].length];
        double[][] covariance = new double[mean.length][mean.length];
        for (int t = 0; t < stages.size(); t++) {
            Stage stage = stages.get(t);
            for (int j = stage.incoming(); j < mean.length; j++) {
                mean[j] = 0;
                covariance[j][j] = 1;
            }
            Forecast forecast = new Forecast(
                    mean.clone(), Matrices.copy(covariance), stage.map().tangent(path[t]), new ArrayList<>());
            forecasts.add(forecast);
            for (int series = 0; series < stage.data().length; series++) {
                if (!Double.isNaN(stage.data()[series])) {
                    logDensities[t] += update(t, series, forecast, mean, covariance);
                }
            }
            int size = path[path.length - 1].length;
            mean = Arrays.copyOf(forecast.map.at(mean), size);
            covariance = Matrices.sandwich(forecast.map.slope(), stage.outgoing(), covariance, size);
        }
        return Arrays.copyOfRange(logDensities, 1, logDensities.length);
    }

    private double update(int t, int series, Forecast forecast, double[] mean, double[][] covariance) {
        Stage stage = stages.get(t);
        int row = stage.outgoing() + series;
        double[] loading = forecast.map.slope()[row];
        double[] shared = Matrices.times(covariance, loading);
        double noise = stage.errorSds()[series];
        double variance = Matrices.dot(loading, shared) + noise * noise;
        if (noise == 0
                && !(variance
                        > SINGULAR * Matrices.dot(loading, Matrices.times(forecast.covariance, loading)) + 1e-24)) {
            throw new InvalidInputException("The model is stochastically singular: at date "
                    + data.dates().get(t - 1) + ", "
                    + data.variables().get(series)
                    + " follows exactly from the other observations. Give it a measurement"
                    + " error, observe fewer series or add a shock.");
        }
        double error = stage.data()[series] - forecast.map.intercept()[row] - Matrices.dot(loading, mean);
        double[] gain = new double[mean.length];
        Matrices.add(1 / variance, shared, gain);
        Matrices.add(error, gain, mean);
        for (int i = 0; i < mean.length; i++) {
            Matrices.add(-gain[i], shared, covariance[i]);
        }
        forecast.updates.add(new Update(loading, gain, error, variance));
        return -(Math.log(2 * Math.PI * variance) + error * error / variance) / 2;
    }

    /** Returns the shocks, and the outputs of the variables' map, given all the data. */
    Smoothed smooth(Polynomial variableMap, List<String> shocks, List<String> variables) {
        filter();
        int dates = data.dates().size();
        int size = variableMap.inputs();
        int states = size - shocks.size();
        double[][] means = new double[shocks.size() + variables.size()][dates];
        double[][] sds = new double[means.length][dates];
        // The gradient and the negative Hessian, in the forecast's mean, of the log density of the data still to come.
        double[] score = new double[size];
        double[][] information = new double[size][size];
        for (int t = dates; t > 0; t--) {
            Forecast forecast = forecasts.get(t);
            double[][] back = Matrices.transpose(forecast.map.slope(), states, size);
            score = Matrices.times(back, score);
            information = Matrices.sandwich(back, size, corner(information, states), size);
            for (int k = forecast.updates.size() - 1; k >= 0; k--) {
                undo(forecast.updates.get(k), score, information);
            }
            double[] mean = Matrices.times(forecast.covariance, score);
            Matrices.add(1, forecast.mean, mean);
            Affine map = variableMap.tangent(path[t]);
            for (int i = 0; i < means.length; i++) {
                int variable = i - shocks.size();
                double[] loading = variable < 0 ? unit(size, states + i) : map.slope()[variable];
                double[] shared = Matrices.times(forecast.covariance, loading);
                means[i][t - 1] = Matrices.dot(loading, mean) + (variable < 0 ? 0 : map.intercept()[variable]);
                sds[i][t - 1] = Math.sqrt(Math.max(
                        0, Matrices.dot(loading, shared) - Matrices.dot(shared, Matrices.times(information, shared))));
            }
        }
        return new Smoothed(data.dates(), shocks, variables, means, sds);
    }

    private static void undo(Update update, double[] score, double[][] information) {
        double[] loading = update.loading;
        Matrices.add(update.error / update.variance - Matrices.dot(update.gain, score), loading, score);
        double[] pulled = Matrices.times(information, update.gain);
        double own = 1 / update.variance + Matrices.dot(update.gain, pulled);
        for (int i = 0; i < score.length; i++) {
            Matrices.add(own * loading[i] - pulled[i], loading, information[i]);
            Matrices.add(-loading[i], pulled, information[i]);
        }
    }

    private static double[][] corner(double[][] matrix, int size) {
        return Stream.of(matrix)
                .limit(size)
                .map(row -> Arrays.copyOf(row, size))
                .toArray(double[][]::new);
    }

    private static double[] unit(int size, int index) {
        double[] unit = new double[size];
        unit[index] = 1;
        return unit;
    }
}
