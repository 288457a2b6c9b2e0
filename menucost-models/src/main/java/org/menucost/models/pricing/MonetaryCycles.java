package org.menucost.models.pricing;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleBiFunction;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.Covariance;
import org.menucost.api.Aggregate;
import org.menucost.api.CancelledException;
import org.menucost.api.Experiment;
import org.menucost.api.Numbers;
import org.menucost.api.Period;
import org.menucost.api.Range;
import org.menucost.api.Table;
import org.menucost.api.Tabular;
import org.menucost.solvers.kernel.Kernel;

/**
 * What AR(1) money growth alone would do if it caused all the variation in US inflation: Table 2 of Costain and Nakov. All
 * series are quarterly averages, to first order. As in the paper, inflation is the mean monthly rate. Immutable.
 */
public final class MonetaryCycles implements Tabular, Serializable {
    private static final long serialVersionUID = 1L;
    /** The quarterly standard deviations of US inflation and output growth that the paper uses. */
    private static final double INFLATION_SD = 0.00246;

    private static final double OUTPUT_GROWTH_SD = 0.0051;
    private static final double INNOVATION = 0.01;
    private static final int QUARTERS_A_YEAR = 4;

    /**
     * The statistics of the population or of one sample.
     *
     * @param shockSd the standard deviation of the innovation that gives inflation a standard deviation of 0.00246
     * @param outputShare the standard deviation of consumption growth that it causes, over the 0.0051 of US output
     * @param phillipsSlope the slope of log consumption on four times inflation, instrumented by money growth
     * @param phillipsR2 the share of consumption's variance that the second stage explains
     */
    public record Statistics(double shockSd, double outputShare, double phillipsSlope, double phillipsR2)
            implements Serializable {
        private static final List<String> NAMES =
                List.of("sd of the shock", "share of output's sd", "Phillips slope", "R2");

        private double[] values() {
            return new double[] {shockSd, outputShare, phillipsSlope, phillipsR2};
        }
    }

    private final String title;
    private final int perQuarter;
    /** The responses of the quarterly averages of money growth, inflation, consumption and its growth to a unit innovation. */
    private final double[][] responses;

    private MonetaryCycles(PricingModel model, double persistence, LinearResponse response) {
        title = "Cycles of " + model.name() + " under money growth with persistence " + Numbers.format(persistence);
        perQuarter = model.period().perYear() / QUARTERS_A_YEAR;
        double[] money = IntStream.range(0, response.horizon())
                .mapToDouble(t -> INNOVATION * Math.pow(persistence, t))
                .toArray();
        double[] consumption = averaged(response.path(Aggregate.OUTPUT));
        double[] growth = IntStream.range(0, consumption.length)
                .mapToDouble(t -> consumption[t] - (t < perQuarter ? 0 : consumption[t - perQuarter]))
                .toArray();
        double[] monthlyInflation = Arrays.stream(response.path(Aggregate.INFLATION))
                .map(rate -> rate * model.period().perYear() / Period.MONTH.perYear())
                .toArray();
        responses = new double[][] {averaged(money), averaged(monthlyInflation), consumption, growth};
    }

    /** Returns the experiment that finds the cycles under money growth of this persistence. */
    public static Experiment<PricingModel, MonetaryCycles> of(double persistence) {
        Experiment<PricingModel, LinearResponse> shock =
                PricingExperiment.moneyGrowth(INNOVATION, persistence).linearized();
        return model -> new MonetaryCycles(model, persistence, model.run(shock));
    }

    private double[] averaged(double[] path) {
        return IntStream.range(0, path.length)
                .mapToDouble(t -> Arrays.stream(path, Math.max(0, t + 1 - perQuarter), t + 1)
                                .sum()
                        / (perQuarter * INNOVATION))
                .toArray();
    }

    /** Returns the statistics of an endless sample. */
    public Statistics population() {
        return statistics(
                (one, other) -> Kernel.plain().dot(responses[one].length, responses[one], 0, responses[other], 0));
    }

    private static Statistics statistics(ToDoubleBiFunction<Integer, Integer> covariance) {
        double shockSd = INFLATION_SD / Math.sqrt(covariance.applyAsDouble(1, 1));
        double withMoney = covariance.applyAsDouble(2, 0);
        return new Statistics(
                shockSd,
                shockSd * Math.sqrt(covariance.applyAsDouble(3, 3)) / OUTPUT_GROWTH_SD,
                withMoney / (QUARTERS_A_YEAR * covariance.applyAsDouble(1, 0)),
                withMoney * withMoney / (covariance.applyAsDouble(2, 2) * covariance.applyAsDouble(0, 0)));
    }

    /** Returns each statistic in the population, beside its median and 90% band over so many samples of so many quarters. The paper has one sample of 33. */
    public Table overSamples(int samples, int quarters, long seed) {
        Range.closed(2, 1e6).check("The number of samples", samples);
        Range.closed(4, 1e5).check("The number of quarters", quarters);
        RandomGenerator random = new SplittableRandom(seed);
        List<double[]> draws = Stream.generate(() -> sample(quarters, random).values())
                .limit(samples)
                .toList();
        Table.Builder table = Table.titled(title + ": " + samples + " samples of " + quarters + " quarters")
                .columns("statistic", "population", "5%", "median", "95%");
        for (int k = 0; k < Statistics.NAMES.size(); k++) {
            int statistic = k;
            double[] values =
                    draws.stream().mapToDouble(draw -> draw[statistic]).toArray();
            table.row(
                    Statistics.NAMES.get(k),
                    population().values()[k],
                    StatUtils.percentile(values, 5),
                    StatUtils.percentile(values, 50),
                    StatUtils.percentile(values, 95));
        }
        return table.build();
    }

    private Statistics sample(int quarters, RandomGenerator random) {
        CancelledException.throwIfInterrupted("the samples");
        int lags = responses[0].length;
        // Innovations run from the latest back, so that each observation is one dot product.
        double[] innovations = DoubleStream.generate(random::nextGaussian)
                .limit(lags + (long) quarters * perQuarter)
                .toArray();
        double[][] series = Stream.of(responses)
                .map(response -> IntStream.range(0, quarters)
                        .mapToDouble(quarter -> Kernel.best().dot(lags, response, 0, innovations, quarter * perQuarter))
                        .toArray())
                .toArray(double[][]::new);
        return statistics((one, other) -> new Covariance().covariance(series[one], series[other]));
    }

    @Override
    public Table toTable() {
        Table.Builder table = Table.titled(title).columns("statistic", "population");
        double[] values = population().values();
        IntStream.range(0, values.length).forEach(k -> table.row(Statistics.NAMES.get(k), values[k]));
        return table.build();
    }

    @Override
    public String toString() {
        return toTable().toString();
    }
}
