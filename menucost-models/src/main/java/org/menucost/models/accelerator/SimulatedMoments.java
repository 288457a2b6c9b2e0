package org.menucost.models.accelerator;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.menucost.api.Moment;
import org.menucost.api.Table;
import org.menucost.api.Tabular;
import org.menucost.solvers.equations.Simulations;
import org.menucost.solvers.equations.Solution;
import org.menucost.solvers.equations.Trajectory;

/**
 * The moments of the paper's tables, from many short simulations. They are short because a fitted polynomial can explode
 * after a rare run of shocks, and then only that one is lost. Immutable.
 */
public final class SimulatedMoments implements Tabular, Serializable {
    private static final long serialVersionUID = 1L;
    private static final int LENGTH = 250;
    private static final int BURN_IN = 50;
    private static final List<Moment> KNOWN = List.of(
            AcceleratorMoments.MEAN_INFLATION,
            AcceleratorMoments.INFLATION_SD,
            AcceleratorMoments.INFLATION_AUTOCORRELATION,
            Moment.FREQUENCY,
            AcceleratorMoments.FREQUENCY_SLOPE,
            AcceleratorMoments.REPRICING_SHARE,
            Moment.SD_OF_CHANGES);

    private final Simulations simulations;

    /** Regressions of a year's mean frequency on its absolute inflation, and of its inflation on that a quarter before. */
    private final SimpleRegression frequency = new SimpleRegression();

    private final SimpleRegression persistence = new SimpleRegression();
    private final double meanInflation;

    SimulatedMoments(Solution solution, int quarters, long seed) {
        simulations = solution.simulations(2 * ((quarters + 2 * LENGTH - 1) / (2 * LENGTH)), LENGTH, BURN_IN, seed);
        double sum = 0;
        for (Trajectory run : simulations.paths()) {
            double[] inflation = run.path("log_pi");
            double[] n = run.path("n");
            for (int t = 4; t < LENGTH; t++) {
                frequency.addData(100 * Math.abs(year(inflation, t)), year(n, t) / 4);
                persistence.addData(year(inflation, t - 1), year(inflation, t));
                sum += year(inflation, t);
            }
        }
        meanInflation = sum / persistence.getN();
    }

    private static double year(double[] path, int last) {
        return path[last] + path[last - 1] + path[last - 2] + path[last - 3];
    }

    static void requireKnown(Moment moment) {
        if (!KNOWN.contains(moment)) {
            throw moment.missingFrom("the accelerator model", KNOWN);
        }
    }

    /** Returns one of {@link AcceleratorMoments}, {@link Moment#FREQUENCY} or {@link Moment#SD_OF_CHANGES}. */
    public double moment(Moment moment) {
        requireKnown(moment);
        return switch (moment.name()) {
            case "MEAN_INFLATION" -> meanInflation;
            case "INFLATION_SD" -> Math.sqrt(persistence.getTotalSumSquares() / persistence.getN());
            case "INFLATION_AUTOCORRELATION" -> persistence.getR();
            case "FREQUENCY" -> mean(run -> run.path("n"));
            case "FREQUENCY_SLOPE" -> frequency.getSlope();
            case "REPRICING_SHARE" -> mean(run -> run.path("repricing / (repricing + production)"));
            default -> mean(SimulatedMoments::sdOfChanges);
        };
    }

    /** Returns the simulations, with the count of those that exploded. */
    public Simulations simulations() {
        return simulations;
    }

    private double mean(Function<Trajectory, double[]> path) {
        return simulations.paths().stream()
                .map(path)
                .flatMapToDouble(DoubleStream::of)
                .average()
                .orElseThrow();
    }

    /** The recursions of appendix D.1, as the mean and variance of price gaps, after a start that is left out. */
    private static double[] sdOfChanges(Trajectory run) {
        double[] n = run.path("n");
        double[] inflation = run.path("log_pi");
        double[] reset = run.path("log_reset");
        double noise = Math.pow(run.steadyState().equations().parameter("sigma_k"), 2);
        double[] sd = new double[LENGTH];
        double mean = 0;
        double variance = 0;
        for (int t = 0; t < LENGTH; t++) {
            sd[t] = Math.sqrt(variance + noise);
            double change = reset[t] + inflation[t] + mean;
            variance = (1 - n[t]) * (variance + noise + n[t] * change * change);
            mean = -reset[t] + (1 - n[t]) * change;
        }
        return Arrays.copyOfRange(sd, BURN_IN, LENGTH);
    }

    @Override
    public Table toTable() {
        Table.Builder table = Table.titled(
                        "Moments over " + simulations.paths().size() * LENGTH + " simulated quarters")
                .columns("moment", "value", "unit");
        KNOWN.forEach(moment -> table.row(moment, moment(moment), moment.unit()));
        return (simulations.dropped() == 0
                        ? table
                        : table.note(simulations.dropped() + " simulations of " + LENGTH
                                + " quarters exploded and are left out."))
                .build();
    }

    @Override
    public String toString() {
        return toTable().toString();
    }
}
