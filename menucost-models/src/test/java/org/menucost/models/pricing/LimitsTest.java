package org.menucost.models.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.apache.commons.math3.distribution.EnumeratedRealDistribution;
import org.apache.commons.math3.distribution.ExponentialDistribution;
import org.apache.commons.math3.distribution.FDistribution;
import org.apache.commons.math3.distribution.GumbelDistribution;
import org.apache.commons.math3.distribution.LaplaceDistribution;
import org.apache.commons.math3.distribution.LogNormalDistribution;
import org.apache.commons.math3.distribution.LogisticDistribution;
import org.apache.commons.math3.distribution.NakagamiDistribution;
import org.apache.commons.math3.distribution.ParetoDistribution;
import org.apache.commons.math3.distribution.RealDistribution;
import org.apache.commons.math3.distribution.TriangularDistribution;
import org.apache.commons.math3.distribution.WeibullDistribution;
import org.apache.commons.math3.random.EmpiricalDistribution;
import org.junit.jupiter.api.Test;
import org.menucost.api.Moment;
import org.menucost.api.Parameter;
import org.menucost.api.Period;
import org.menucost.api.ShockDistribution;
import org.menucost.models.Experiments;
import org.menucost.models.Models;
import org.menucost.models.Shocks;
import org.menucost.models.saved.SavedModel;

/** High inflation, the conditions of the sufficient statistic, and the odd distributions of Commons Math. */
class LimitsTest {
    private static final PricingModel WALK = Models.golosovLucas().withPersistence(1);

    private static double frequency(PricingModel model) {
        return model.steadyState().moment(Moment.FREQUENCY);
    }

    @Test
    void atHighInflationTheFrequencyRisesWithTwoThirdsOfIt() {
        PricingModel weekly = Models.golosovLucas().withPeriod(Period.WEEK);
        double top = Math.log(51);
        double rise = frequency(weekly.withHighTrendInflation(top)) / frequency(weekly.withHighTrendInflation(3));
        assertThat(Math.log(rise) / Math.log(top / 3)).isCloseTo(2.0 / 3, within(0.04));
    }

    @Test
    void highInflationMustBeMeantAndThenStays() {
        assertThatThrownBy(() -> WALK.withTrendInflation(2))
                .hasMessageContaining("For 2% write 0.02")
                .hasMessageContaining("withHighTrendInflation");
        assertThatThrownBy(() -> WALK.withHighTrendInflation(50)).hasMessageContaining("Math.log(51)");
        PricingModel high = WALK.withHighTrendInflation(2).withPeriod(Period.WEEK);
        assertThat(high.parameter(Parameter.TREND_INFLATION)).isEqualTo(2);
        assertThat(high.run(Experiments.vatChange(0.2, 0.25)).passThrough()).isPositive();
        String text = SavedModel.of(high).toString();
        assertThat(SavedModel.parse(text).pricingModel()).isEqualTo(high);
        assertThatThrownBy(() -> SavedModel.parse(text.replace("HIGH_TREND", "TREND")))
                .hasMessageContaining("For 2% write 0.02");
    }

    @Test
    void theSufficientStatisticIsRightUnlessFlagged() {
        PricingExperiment shock = Experiments.moneyShock(0.002);
        PricingResponse within = WALK.withTrendInflation(0)
                .withPeriod(Period.WEEK)
                .withMenuCost(0.3)
                .run(shock);
        assertThat(within.sufficientStatistic()).isCloseTo(within.cumulativeOutput(), withinPercentage(15));
        assertThat(within.sufficientStatisticWarnings()).isEmpty();
        assertThat(Models.karadiReiff().run(shock).sufficientStatisticWarnings())
                .anyMatch(warning -> warning.contains("normal shocks"))
                .anyMatch(warning -> warning.contains("times the model's own"));
        assertThat(WALK.run(Experiments.vatChange(0.2, 0.3)).sufficientStatisticWarnings())
                .anyMatch(warning -> warning.contains("small shock"))
                .anyMatch(warning -> warning.contains("change in money"));
    }

    @Test
    void anEmpiricalDistributionActsLikeItsSample() {
        Random random = new Random(1);
        double[] sample =
                DoubleStream.generate(random::nextGaussian).limit(3000).toArray();
        for (int bins : new int[] {20, 1000}) {
            EmpiricalDistribution binned = new EmpiricalDistribution(bins);
            binned.load(sample);
            assertThat(frequency(WALK.withShocks(Shocks.from(binned))))
                    .isCloseTo(frequency(WALK.withShocks(Shocks.empirical(sample))), withinPercentage(0.3));
        }
        assertThatThrownBy(() -> Shocks.from(new EmpiricalDistribution())).hasMessageContaining("load");
    }

    @Test
    void aNakagamiOfShapeOneIsARayleigh() {
        ShockDistribution rayleigh = x -> x < 0 ? 0 : 1 - Math.exp(-x * x);
        assertThat(frequency(WALK.withShocks(Shocks.from(new NakagamiDistribution(1, 2)))))
                .isCloseTo(frequency(WALK.withShocks(rayleigh)), within(1e-6));
    }

    @Test
    void theOtherDistributionsOfCommonsMathSolve() {
        for (RealDistribution distribution : List.of(
                new BetaDistribution(2, 5),
                new ChiSquaredDistribution(3),
                new EnumeratedRealDistribution(new double[] {-1, 0.5, 2}, new double[] {0.3, 0.4, 0.3}),
                new ExponentialDistribution(2),
                new FDistribution(5, 20),
                new GumbelDistribution(1, 2),
                new LaplaceDistribution(1, 2),
                new LogNormalDistribution(0, 0.4),
                new LogisticDistribution(1, 2),
                new ParetoDistribution(1, 8),
                new TriangularDistribution(0, 1, 3),
                new WeibullDistribution(2, 1))) {
            assertThat(frequency(WALK.withShocks(Shocks.from(distribution))))
                    .as(distribution.getClass().getSimpleName())
                    .isBetween(0.08, 0.2);
        }
    }
}
