package org.menucost.models.accelerator;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Numbers;
import org.menucost.api.Range;
import org.menucost.models.data.MacroData;
import org.menucost.models.data.Series;
import org.menucost.solvers.estimation.Estimation;
import org.menucost.solvers.estimation.Metropolis;
import org.menucost.solvers.estimation.Observations;
import org.menucost.solvers.estimation.Prior;
import org.menucost.solvers.estimation.Priors;
import org.menucost.solvers.perturbation.Perturbation;

/**
 * The estimation of appendix D.2. The parameters have the paper's symbols, {@code sigma_z}, {@code sigma_tau}, {@code sigma_u}, {@code
 * rho_z}, {@code rho_tau}, {@code rho_u}, {@code xi} and {@code nbar}, but the standard deviations are fractions, not percent. The paper
 * prints no measurement errors; ours are about a quarter of each series' standard deviation.
 */
public final class AcceleratorEstimation {
    /** The priors of Table D.2, cut to where the model is defined. */
    public static final Priors PRIORS = Priors.of("sigma_z", Prior.inverseGamma(0.01, 0.02))
            .and("sigma_tau", Prior.inverseGamma(0.01, 0.02))
            .and("sigma_u", Prior.inverseGamma(0.0025, 0.05))
            .and("rho_z", Prior.beta(0.5, 0.1))
            .and("rho_tau", Prior.beta(0.5, 0.1))
            .and("rho_u", Prior.beta(0.5, 0.1))
            .and("xi", Prior.normal(0.75, 0.5).truncated(0, Double.POSITIVE_INFINITY))
            .and("nbar", Prior.normal(0.23, 0.1).truncated(0, 1));

    /** Chains that converge on the paper's sample at order 3: four of 6,000 draws, with proposals fitted to a burn-in of 2,000. */
    public static final Metropolis SAMPLER =
            Metropolis.standard().withFittedProposals().withDraws(6000).withBurnIn(2000);

    /** Mean growth below this, 0.4% a year, passes for no trend. */
    private static final double LEAST_TREND = 0.001;

    private static final int FEWEST_FOR_A_TREND = 8;
    private static final String FIRST = "1962Q1";
    private static final String LAST = "2023Q4";

    private AcceleratorEstimation() {}

    /** Returns the estimation of the eight parameters at order 3, not pruned, with the others fixed as in {@link AcceleratorModel#threeShocks}. */
    public static Estimation of(Observations data) {
        return of(AcceleratorModel.threeShocks(), data, PRIORS).withSolution(Perturbation.ofOrder(3));
    }

    /** Returns the estimation of any parameters of any accelerator model, at order 1 until you choose another solution. */
    public static Estimation of(AcceleratorModel model, Observations data, Priors priors) {
        return Estimation.of(model.equations(), data, priors)
                .withDerivedParameters(trial -> trial.with(
                        "n_guess",
                        SteadyFrequency.of(trial, trial.parameters().getOrDefault("xi", Double.POSITIVE_INFINITY))));
    }

    /**
     * Returns three quarterly series as observations, with measurement errors of 0.002, 0.003 and 0.002.
     *
     * @param inflation the change in the log price level
     * @param growth the change in log output, less its mean, since the model has no trend. Growth with a clear trend is refused
     * @param interestRate the log of the gross quarterly nominal rate
     */
    public static Observations observations(Series inflation, Series growth, Series interestRate) {
        return Observations.of("log_pi", QuarterlyData.checked("log_pi", inflation), 0.002)
                .and("growth", withoutTrend(QuarterlyData.checked("growth", growth)), 0.003)
                .and("log_R", QuarterlyData.checked("log_R", interestRate), 0.002);
    }

    /** The model would explain a trend by productivity shocks of one sign. The spread is a quartile's, which 2020 does not widen. */
    private static Series withoutTrend(Series growth) {
        DescriptiveStatistics seen = new DescriptiveStatistics(
                Arrays.stream(growth.values()).filter(Double::isFinite).toArray());
        double standardError =
                (seen.getPercentile(75) - seen.getPercentile(25)) / 1.349 / Math.sqrt((double) seen.getN());
        if (seen.getN() >= FEWEST_FOR_A_TREND && Math.abs(seen.getMean()) > Math.max(LEAST_TREND, 3 * standardError)) {
            throw new InvalidInputException(growth.name() + " grows by " + Numbers.format(seen.getMean())
                    + " a quarter on average, but output has no trend in the model, so the estimates would be biased."
                    + " Subtract the mean: growth.map(value -> value - growth.mean()).");
        }
        return growth;
    }

    /** Adds the share of prices that change in a quarter, with a measurement error of 0.02, on the dates that it shares with the data. */
    public static Observations withFrequency(Observations data, Series frequency) {
        Arrays.stream(frequency.values())
                .filter(share -> !Double.isNaN(share))
                .forEach(share -> Range.FRACTION.check("The frequency of price changes", share));
        List<String> dates = data.dates();
        return data.and("n", QuarterlyData.checked("n", frequency), 0.02)
                .window(dates.get(0), dates.get(dates.size() - 1));
    }

    /** Returns the paper's sample, 1962Q1 to 2023Q4, from FRED's series CUSR0000SA0L2, GDPC1 and FEDFUNDS. */
    public static Observations usData(MacroData fred) {
        return usData(fred, fred.series("FEDFUNDS").toQuarterly());
    }

    /** Returns the same sample with this shadow rate, in percent a year, for 2009Q1 to 2015Q4 and 2020Q2 to 2021Q4. */
    public static Observations usDataWithShadowRate(MacroData fred, Series shadowRate) {
        Series shadow = shadowRate.toQuarterly();
        return usData(
                fred,
                fred.series("FEDFUNDS")
                        .toQuarterly()
                        .replacedBy(shadow.window("2009Q1", "2015Q4"))
                        .replacedBy(shadow.window("2020Q2", "2021Q4")));
    }

    private static Observations usData(MacroData fred, Series percentRate) {
        Series growth = logChange(fred.series("GDPC1"));
        double trend = growth.mean();
        return observations(
                logChange(fred.series("CUSR0000SA0L2")),
                growth.map(value -> value - trend),
                percentRate.window(FIRST, LAST).map(percent -> Math.log1p(percent / 400)));
    }

    private static Series logChange(Series level) {
        return level.toQuarterly().log().difference().window(FIRST, LAST);
    }
}
