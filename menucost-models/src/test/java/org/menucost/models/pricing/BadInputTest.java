package org.menucost.models.pricing;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.menucost.api.AccuracyException;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Moment;
import org.menucost.api.Parameter;
import org.menucost.api.Range;
import org.menucost.api.ShockDistribution;
import org.menucost.api.Targets;
import org.menucost.models.Experiments;
import org.menucost.models.Models;
import org.menucost.models.Shocks;

class BadInputTest {
    private static final PricingModel MODEL = Models.golosovLucas();

    private static Object[] refusal(Runnable call, String message) {
        return new Object[] {message, call};
    }

    static Stream<Object[]> refusals() {
        return Stream.of(
                refusal(() -> MODEL.withVat(20), "For 20% write 0.2."),
                refusal(() -> MODEL.withTrendInflation(4.2), "For 4.2% write 0.042."),
                refusal(() -> MODEL.withMenuCost(-0.01), "but was -0.01. Check its sign."),
                refusal(() -> MODEL.withShockSd(Double.NaN), "SHOCK_SD must lie strictly between 0 and 1, but was NaN"),
                refusal(() -> Shocks.poisson(90.6), "For 90.6% write 0.906."),
                refusal(() -> MODEL.with(Parameter.NOISE, 0.1), "NOISE is not a parameter of golosov-lucas"),
                refusal(
                        () -> Sweep.over(MODEL, Parameter.VAT, 0.1).running(Experiments.vatChange(0.2, 0.25)),
                        "would override the swept VAT"),
                refusal(() -> Models.midrigan().run(Experiments.phillipsCurve(20)), "does not determine inflation"),
                refusal(
                        () -> MODEL.withPersistence(1)
                                .run(Experiments.vatChange(0.2, 0.25)
                                        .and(Experiments.moneyShock(Math.log(1.2) - Math.log(1.25))))
                                .passThrough(),
                        "no pass-through"),
                refusal(() -> MODEL.withShockSd(0.5).steadyState(), "too wide a range"),
                refusal(() -> Models.midrigan().withMenuCost(1e-7).steadyState(), "too narrow"),
                refusal(() -> MODEL.withProducts(3), "number of products"),
                refusal(() -> MODEL.withRefinement(900).steadyState(), "too large"),
                refusal(() -> Models.midrigan().withRefinement(900).steadyState(), "too large"),
                refusal(() -> MODEL.withPersistence(0.9999999).steadyState(), "too wide a range"),
                refusal(
                        () -> MODEL.withShocks(
                                ShockDistribution.fromCdf(Parameter.VAT, 0.1, (x, unused) -> 1 / (1 + Math.exp(-x)))),
                        "VAT would mean two things"),
                refusal(
                        () -> MODEL.withRule(AdjustmentRule.hazard(gain -> 2)).steadyState(),
                        "Your hazard at a gain of"),
                refusal(() -> Models.calvo().withTrendInflation(0.5).steadyState(), "there is no steady state"),
                refusal(
                        () -> MODEL.calibrate(
                                Targets.of(Moment.FREQUENCY, 0.1), Parameter.MENU_COST, Parameter.SHOCK_SD),
                        "fewer targets"),
                refusal(
                        () -> MODEL.calibrate(Targets.of(Moment.of("OTHER", "", Range.ANY), 1)),
                        "OTHER is not a moment"),
                refusal(() -> Experiments.vatChange(15, 20), "% write 0."),
                refusal(() -> Experiments.vatChange(0.15, 0.2).announced(-3), "but was -3"),
                refusal(() -> Experiments.moneyShock(10), "For 10% write 0.1."),
                refusal(
                        () -> MODEL.run(Experiments.vatChange(0.15, 0.2)
                                .and(Experiments.vatChange(0.25, 0.1).announced(2))),
                        "VAT is 0.2 before date 2"),
                refusal(() -> MODEL.run(Experiments.vatPath(0.1).and(Experiments.vatPath(0.3))), "sets VAT twice"),
                refusal(() -> Models.precautionary().steadyState().gridError(), "part of the model"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("refusals")
    void isRefusedWithItsCause(String message, Runnable call) {
        assertThatThrownBy(call::run).isInstanceOf(InvalidInputException.class).hasMessageContaining(message);
    }

    @Test
    void aPriceGridThatDistortsTheModelIsReported() {
        assertThatThrownBy(() -> Models.precautionary().run(Experiments.moneyShock(0.3)))
                .isInstanceOf(AccuracyException.class)
                .hasMessageContaining("off the price grid");
        assertThatThrownBy(() -> Models.precautionary().withPersistence(0.995).steadyState())
                .isInstanceOf(AccuracyException.class)
                .hasMessageContaining("more points");
    }

    @Test
    void massAtTheEndsOfAPriceGridIsReported() {
        assertThatThrownBy(() ->
                        Models.costainNakovCalvo().withTrendInflation(0.25).steadyState())
                .isInstanceOf(AccuracyException.class)
                .hasMessageContaining("mass at the grid's edge");
    }
}
