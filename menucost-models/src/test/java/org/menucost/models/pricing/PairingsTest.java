package org.menucost.models.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.menucost.api.Moment;
import org.menucost.api.Parameter;
import org.menucost.api.Progress;
import org.menucost.api.ShockDistribution;
import org.menucost.api.UnsupportedCombinationException;
import org.menucost.models.Experiments;
import org.menucost.models.Shocks;
import org.menucost.solvers.iteration.Parallel;

/** Every rule, shock, number of products, kind of prices and experiment either works, or is refused by name. */
class PairingsTest {
    private static final List<AdjustmentRule> RULES = List.of(
            AdjustmentRule.menuCost(0.01),
            AdjustmentRule.menuCost(0.03).with(Parameter.FREE_CHANCE, 0.1),
            AdjustmentRule.calvo(0.35),
            AdjustmentRule.logit(0.03),
            AdjustmentRule.entropyCost(0.005),
            AdjustmentRule.powerHazard(0.3, 0.01, 0.5),
            AdjustmentRule.logisticHazard(0.3, 0.01, 0.01),
            AdjustmentRule.hazard(gain -> Math.min(1, 0.2 + 10 * gain)));
    private static final List<ShockDistribution> SHOCKS = List.of(
            Shocks.normal(),
            Shocks.poisson(0.7),
            Shocks.mixedNormal(0.8, 0.3),
            Shocks.laplace(),
            Shocks.studentT(7),
            Shocks.empirical(new Random(1).doubles(200).toArray()),
            x -> Math.exp(-Math.exp(-x)));
    private static final List<PricingExperiment> EXPERIMENTS = List.of(
            Experiments.vatChange(0.2, 0.25).announced(2),
            Experiments.temporaryVatChange(0.2, 0.15, 3),
            Experiments.moneyShock(-0.08),
            Experiments.moneyGrowth(0.01, 0.5),
            Experiments.trendChange(0.1),
            Experiments.moneyPath(0.02, 0.05).and(Experiments.vatPath(0.22, 0.21)));
    private static final List<UnaryOperator<PricingModel>> STATES = List.of(
            model -> model,
            model -> model.withPersistence(1),
            model -> model.withPersistence(1).withProducts(2),
            model -> model.withProducts(2),
            model -> model.withPriceGrid(25, 8),
            model -> model.withPriceGrid(25, 8).withPersistence(1).withProducts(2));

    @Test
    void aSampleOfPairings() {
        walk(43, 4);
    }

    @Test
    @Tag("slow")
    void everyPairing() {
        walk(1, 5);
    }

    /** Checks every so many pairings. Those with four states take seconds each, so they are thinned out further. */
    private static void walk(int every, int everyWithFourStates) {
        int count = RULES.size() * SHOCKS.size() * STATES.size() * EXPERIMENTS.size();
        Parallel.map("pairings", count / every, Parallel.allCores(), Progress.NONE, k -> {
            int i = k * every;
            int states = i / 56 % 6;
            if (states != 3 || k % everyWithFourStates == 0) {
                check(i % 8, SHOCKS.get(i / 8 % 7), states, EXPERIMENTS.get(i / 336));
            }
            return k;
        });
    }

    private static void check(int rule, ShockDistribution shocks, int states, PricingExperiment experiment) {
        PricingModel model = STATES.get(states)
                .apply(PricingModel.of(RULES.get(rule), shocks)
                        .withPersistence(0.8)
                        .withShockSd(0.03)
                        .withRefinement(0.5));
        boolean logit = rule == 3 || rule == 4;
        String refusal = states == 5 ? "A price grid spans" : logit && states != 4 ? "finite set of prices" : "";
        if (!refusal.isEmpty()) {
            assertThatThrownBy(() -> model.run(experiment))
                    .isInstanceOf(UnsupportedCombinationException.class)
                    .hasMessageContaining(refusal);
            return;
        }
        PricingResponse transition = model.run(experiment);
        assertThat(transition.residuals().priceIndex())
                .as("%s%s", model, experiment)
                .isLessThan(1e-4);
        assertThat(transition.at(transition.horizon() - 1).moment(Moment.FREQUENCY))
                .as("%s%s", model, experiment)
                .isCloseTo(transition.after().moment(Moment.FREQUENCY), within(2e-3));
    }
}
