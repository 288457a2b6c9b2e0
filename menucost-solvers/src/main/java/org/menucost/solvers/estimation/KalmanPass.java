package org.menucost.solvers.estimation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.menucost.api.InvalidInputException;

/**
 * The Kalman filter and smoother for a model linearised along a path. Its state is a stage's whole input: the lagged states and
 * the shocks. Series are taken one at a time, which inverts no matrix and lets any be missing (Durbin and Koopman, 2012, 6.4).
 *
 * <p>Levels with a unit root that the data see start unknown, with an exactly diffuse prior. The first sight of each fixes it and
 * adds nothing to the likelihood, which is therefore that of the other data given those.
 */
final class KalmanPass {
    /** A forecast variance this far below its value before the date's other series were seen is rounding error. */
    private static final double SINGULAR = 1e-11;

    /** A standard deviation this small beside a series' scale is rounding error too. */
    private static final double NEGLIGIBLE = 1e-12;

    /** The share of a series' loading on the levels that must be left for it to tell of one that is still unknown. */
    private static final double UNSEEN = 1e-7;

    /** Each row of {@code unknown} is a direction of the state with an infinite variance. */
    @SuppressWarnings("ArrayRecordComponent") // private
    private record Forecast(
            double[] mean, double[][] covariance, double[][] unknown, Affine map, List<Consumer<Hindsight>> updates) {}

    private final List<Stage> stages;
    private final double[][] path;
    private final Observations data;
    private final Levels levels;
    private final List<Forecast> forecasts = new ArrayList<>();

    /** The levels' variables must be the series of the data. */
    KalmanPass(List<Stage> stages, double[][] path, Observations data, Levels levels) {
        this.stages = stages;
        this.path = path;
        this.data = data;
        this.levels = levels;
    }

    /** Returns each date's log density given the dates before it. */
    double[] filter() {
        double[] logDensities = new double[stages.size()];
        double[] mean = new double[path[0].length];
        double[][] covariance = new double[mean.length][mean.length];
        double[][] unknown = {};
        for (int t = 0; t < stages.size(); t++) {
            Stage stage = stages.get(t);
            for (int j = stage.incoming(); j < mean.length; j++) {
                mean[j] = 0;
                covariance[j][j] = 1;
            }
            Forecast forecast = new Forecast(
                    mean.clone(),
                    Matrices.copy(covariance),
                    Matrices.copy(unknown),
                    stage.map().tangent(path[t]),
                    new ArrayList<>());
            forecasts.add(forecast);
            for (int series = 0; series < stage.data().length; series++) {
                if (!Double.isNaN(stage.data()[series])) {
                    logDensities[t] += fixesLevel(t, series, mean, covariance, unknown)
                            ? 0
                            : update(t, series, forecast, mean, covariance);
                }
            }
            int size = path[path.length - 1].length;
            mean = Arrays.copyOf(forecast.map.at(mean), size);
            covariance = Matrices.sandwich(forecast.map.slope(), stage.outgoing(), covariance, size);
            double[][] toStates = Arrays.copyOf(forecast.map.slope(), stage.outgoing());
            unknown = t == 0 ? levels.directions().clone() : unknown;
            for (int k = 0; k < unknown.length; k++) {
                unknown[k] = Arrays.copyOf(t == 0 ? unknown[k] : Matrices.times(toStates, unknown[k]), size);
            }
        }
        return Arrays.copyOfRange(logDensities, 1, logDensities.length);
    }

    /** Takes in an observation that depends on a level that is still unknown, or returns false. */
    private boolean fixesLevel(int t, int series, double[] mean, double[][] covariance, double[][] unknown) {
        if (!levels.wandering()[series]) {
            return false;
        }
        Stage stage = stages.get(t);
        Forecast forecast = forecasts.get(t);
        int row = stage.outgoing() + series;
        double[] loading = forecast.map.slope()[row];
        double[] exposures = Matrices.times(unknown, loading);
        double unknownVariance = Matrices.dot(exposures, exposures);
        double whole = 0;
        for (double[] direction : levels.directions()) {
            for (int j = 0; j < direction.length; j++) {
                whole += Math.abs(loading[j] * direction[j]);
            }
        }
        if (Math.sqrt(unknownVariance) <= UNSEEN * whole) {
            return false;
        }
        double[] shared = Matrices.times(covariance, loading);
        double variance = Matrices.dot(loading, shared) + Math.pow(stage.errorSds()[series], 2);
        double error = stage.data()[series] - forecast.map.intercept()[row] - Matrices.dot(loading, mean);
        double[][] gains = new double[2][mean.length];
        Matrices.add(1 / unknownVariance, spread(unknown, loading), gains[0]);
        Matrices.add(1 / unknownVariance, shared, gains[1]);
        Matrices.add(-variance / unknownVariance, gains[0], gains[1]);
        Matrices.add(error, gains[0], mean);
        for (int i = 0; i < mean.length; i++) {
            Matrices.add(variance * gains[0][i] - shared[i], gains[0], covariance[i]);
            Matrices.add(-gains[0][i], shared, covariance[i]);
        }
        for (int k = 0; k < unknown.length; k++) {
            Matrices.add(-exposures[k], gains[0], unknown[k]);
        }
        forecast.updates.add(later -> later.undoFirstSight(loading, gains, error, variance, unknownVariance));
        return true;
    }

    /** Returns a combination's covariance with the state, per unit of the unknown directions' variance. */
    private static double[] spread(double[][] unknown, double[] loading) {
        double[] spread = new double[loading.length];
        for (double[] direction : unknown) {
            Matrices.add(Matrices.dot(direction, loading), direction, spread);
        }
        return spread;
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
                        > SINGULAR * Matrices.dot(loading, Matrices.times(forecast.covariance, loading))
                                + Math.pow(NEGLIGIBLE * levels.scales()[series], 2))) {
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
        forecast.updates.add(later -> later.undo(loading, gain, error, variance));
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
        Hindsight later = new Hindsight(size);
        for (int t = dates; t > 0; t--) {
            Forecast forecast = forecasts.get(t);
            later.stepBack(forecast.map.slope(), states);
            for (int k = forecast.updates.size() - 1; k >= 0; k--) {
                forecast.updates.get(k).accept(later);
            }
            Affine map = variableMap.tangent(path[t]);
            for (int i = 0; i < means.length; i++) {
                int variable = i - shocks.size();
                double[] loading = variable < 0 ? unit(size, states + i) : map.slope()[variable];
                double[] shared = Matrices.times(forecast.covariance, loading);
                double[] spread = spread(forecast.unknown, loading);
                means[i][t - 1] = Matrices.dot(loading, forecast.mean)
                        + later.shift(shared, spread)
                        + (variable < 0 ? 0 : map.intercept()[variable]);
                sds[i][t - 1] = Math.sqrt(Math.max(0, Matrices.dot(loading, shared) - later.explained(shared, spread)));
            }
        }
        return new Smoothed(data.dates(), shocks, variables, means, sds);
    }

    private static double[] unit(int size, int index) {
        double[] unit = new double[size];
        unit[index] = 1;
        return unit;
    }
}
