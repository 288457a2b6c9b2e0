package org.menucost.models.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.menucost.api.Parameter;
import org.menucost.api.Period;
import org.menucost.models.Experiments;
import org.menucost.models.Models;
import org.menucost.models.pricing.internal.description.Paths;

/** The slope divides by a small difference, so it shows a grid's errors a hundredfold. */
class PhillipsSlopeTest {
    private static final PricingModel QUARTERLY = Models.golosovLucas()
            .withPersistence(1)
            .withTrendInflation(0)
            .withVat(0)
            .withPeriod(Period.QUARTER)
            .with(Parameter.DISCOUNT_FACTOR, Math.pow(0.99, 4))
            .with(Parameter.FREE_CHANCE, 0.179)
            .withMenuCost(0.00103545)
            .withShockSd(0.00609324);

    private static double slope(PricingModel model, int periods) {
        return model.run(Experiments.phillipsCurve(periods)).slope();
    }

    /** The values are by quadrature, from the mixture of two time-dependent models in Auclert, Rigato, Rognlie and Straub (2023). */
    @ParameterizedTest
    @CsvSource({"40, 0.468", "100, 0.470", "300, 0.471"})
    void meetsTheSlopeThatNeedsNoGrid(int quarters, double wanted) {
        assertThat(slope(QUARTERLY, quarters)).isCloseTo(wanted, within(0.001));
    }

    @Test
    void isSmoothInTheMenuCost() {
        PricingModel model = Models.karadiReiff().withProducts(1);
        double[] slopes = Paths.of(6, k -> slope(model.withMenuCost(0.012 + 1e-4 * k), 60));
        for (int k = 1; k < slopes.length - 1; k++) {
            assertThat(slopes[k]).isCloseTo((slopes[k - 1] + slopes[k + 1]) / 2, withinPercentage(0.05));
        }
    }

    @Test
    void reportsAnErrorThatCoversAFinerGrid() {
        PhillipsCurve curve = QUARTERLY.run(Experiments.phillipsCurve(100));
        assertThat(curve.gridError().numbers("error")[0])
                .isBetween(Math.abs(curve.slope() - slope(QUARTERLY.withRefinement(4), 100)), 0.01 * curve.slope());
    }

    @Test
    void keepsTheIndexOfExactFirmsAtOne() {
        PricingModel model = Models.golosovLucas().withPersistence(1);
        assertThat(SecondMethods.phillipsCurve(model, model.run(Experiments.phillipsCurve(60))))
                .isEmpty();
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(ints = {40, 120, 300})
    void isWithinOnePercentOfAFinerGrid(int months) {
        for (PricingModel model :
                List.of(Models.karadiReiff(), Models.karadiReiff().withProducts(1), Models.golosovLucas())) {
            assertThat(slope(model, months))
                    .as("%s", model)
                    .isCloseTo(slope(model.withRefinement(2), months), withinPercentage(1));
        }
    }
}
