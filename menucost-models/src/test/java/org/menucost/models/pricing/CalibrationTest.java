package org.menucost.models.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.menucost.api.Calibration;
import org.menucost.api.FreeParameter;
import org.menucost.api.Moment;
import org.menucost.api.Parameter;
import org.menucost.api.Range;
import org.menucost.api.ShockDistribution;
import org.menucost.api.Targets;
import org.menucost.api.UnreachableTargetException;
import org.menucost.api.UnsupportedCombinationException;
import org.menucost.models.Models;
import org.menucost.models.Shocks;

class CalibrationTest {
    private static final Targets HUNGARY =
            Targets.of(Moment.FREQUENCY, 0.126).and(Moment.SIZE, 0.099).and(Moment.KURTOSIS, 3.98);

    static Stream<PricingModel> presets() {
        return Stream.concat(Economies.karadiReiffPresets(), Economies.costainNakovPresets());
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("presets")
    void convergesFromHalfAndFromDoubleTheStart(PricingModel preset) {
        PricingModel model = preset.withRefinement(0.6);
        Targets targets = model.shocks().parameters().isEmpty() ? HUNGARY.only(Moment.FREQUENCY, Moment.SIZE) : HUNGARY;
        List<Double> sds = new ArrayList<>();
        for (double factor : new double[] {0.5, 2}) {
            List<FreeParameter> starts = model.freeParameters(targets).stream()
                    .map(free -> {
                        double value = model.parameter(free.parameter());
                        // A chance of 0.9 cannot double, so the chance of a shock does.
                        return free.startingAt(
                                free.parameter().equals(Parameter.QUIET_CHANCE)
                                        ? 1 - factor * (1 - value)
                                        : factor * value);
                    })
                    .toList();
            PricingModel fitted = model.calibrate(targets, starts).model();
            PricingSteadyState steady = fitted.steadyState();
            targets.moments()
                    .forEach(moment -> assertThat(steady.moment(moment))
                            .as(model.name())
                            .isCloseTo(targets.value(moment), withinPercentage(0.02)));
            sds.add(fitted.parameter(Parameter.SHOCK_SD));
        }
        assertThat(sds.get(0)).as(model.name()).isCloseTo(sds.get(1), withinPercentage(0.2));
    }

    @Test
    void aUsersDistributionAndHazardHaveParametersOfTheirOwn() {
        Parameter tail = Parameter.of("TAIL", "", Range.open(0.6, 3));
        Parameter steepness = Parameter.of("STEEPNESS", "", Range.POSITIVE);
        PricingModel truth = Models.costainNakovCalvo()
                .withShocks(ShockDistribution.fromCdf(
                        tail, 1.3, (x, power) -> 1 / (1 + Math.exp(-Math.signum(x) * Math.pow(Math.abs(x), power)))))
                .withRule(AdjustmentRule.hazard(steepness, 20, (gain, slope) -> 1 - 0.97 * Math.exp(-slope * gain)));
        double[] moments = truth.moments(HUNGARY.moments());
        Calibration<PricingModel> fit = truth.with(tail, 1)
                .with(steepness, 8)
                .withShockSd(0.03)
                .calibrate(Targets.of(Moment.FREQUENCY, moments[0])
                        .and(Moment.SIZE, moments[1])
                        .and(Moment.KURTOSIS, moments[2]));
        assertThat(fit.parameter(tail)).isCloseTo(1.3, withinPercentage(0.1));
        assertThat(fit.parameter(steepness)).isCloseTo(20, withinPercentage(0.1));
    }

    @Test
    void freesTheParametersThatSuitTheTargets() {
        Function<Targets, List<Parameter>> free = targets -> Models.midrigan().freeParameters(targets).stream()
                .map(FreeParameter::parameter)
                .toList();
        assertThat(free.apply(HUNGARY.only(Moment.FREQUENCY))).containsExactly(Parameter.MENU_COST);
        assertThat(free.apply(HUNGARY.only(Moment.SIZE))).containsExactly(Parameter.SHOCK_SD);
        assertThat(free.apply(HUNGARY.and(Moment.INTERQUARTILE_RANGE, 0.08)))
                .containsExactly(
                        Parameter.MENU_COST, Parameter.SHOCK_SD, Parameter.QUIET_CHANCE, Parameter.VOLATILITY_RATIO);
    }

    @Test
    void aStartWithNoSteadyStateMovesToOneThatHasOne() {
        PricingModel start = Models.calvo().withPersistence(1).withShockSd(0.02).withTrendInflation(0.4);
        assertThatThrownBy(start::steadyState).isInstanceOf(UnsupportedCombinationException.class);
        assertThat(start.calibrate(Targets.of(Moment.FREQUENCY, 0.4)).parameter(Parameter.ADJUSTMENT_RATE))
                .isCloseTo(0.4, within(1e-5));
    }

    @Test
    void modelsWithTheSameSampleOfShocksAreEqual() {
        assertThat(Models.midrigan().withShocks(Shocks.empirical(1, 2, 4)))
                .isEqualTo(Models.midrigan().withShocks(Shocks.empirical(4, 1, 2)));
    }

    @Test
    void localMinimaDoNotHideAFit() {
        assertThat(StressTest.calibrate(44)).startsWith("right");
        assertThat(StressTest.calibrate(90)).startsWith("right");
        assertThat(StressTest.calibrate(88)).isEqualTo("right, with rivals");
    }

    @Test
    void aTargetOutOfReachShowsTheClosestFit() {
        Targets targets = HUNGARY.only(Moment.FREQUENCY, Moment.SIZE).and(Moment.KURTOSIS, 1.05);
        assertThatThrownBy(() -> Models.midrigan().withProducts(1).calibrate(targets))
                .isInstanceOf(UnreachableTargetException.class)
                .hasMessageContaining("KURTOSIS 1.05 is out of reach: the closest fit has")
                .hasMessageContaining("did not reach it: free FREE_CHANCE");
    }

    @Test
    void aRefusalNamesTheTargetThatBindsAndAParameterThatReachesIt() {
        PricingModel model = Models.karadiReiff().withProducts(1);
        Targets targets =
                Targets.of(Moment.KURTOSIS, 18.2).and(Moment.FREQUENCY, 0.0617).and(Moment.SIZE, 0.242);
        assertThatThrownBy(() -> model.calibrate(targets))
                .hasMessageStartingWith("KURTOSIS 18.2 is out of reach")
                .hasMessageContaining("To reach every target, free VOLATILITY_RATIO");
        PricingModel advised = model.with(Parameter.VOLATILITY_RATIO, 0.02);
        assertThat(advised.calibrate(targets).moment(Moment.KURTOSIS)).isCloseTo(18.2, withinPercentage(0.01));
    }

    @Property(tries = 3, seed = "1")
    void freeingOneMoreParameterNeverWorsensTheFit(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Targets targets = Targets.of(Moment.FREQUENCY, random.nextDouble(0.08, 0.3));
        double size = 0;
        for (double share = 0.1; share < 1; share += 0.2) {
            size += random.nextDouble(0.01, 0.07);
            targets = targets.and(Moment.sizeQuantile(share), size);
        }
        PricingModel model = Models.karadiReiff().withProducts(1).withRefinement(0.5);
        List<FreeParameter> free = new ArrayList<>(List.of(Parameter.SHOCK_SD.free()));
        double distance = Double.POSITIVE_INFINITY;
        for (Parameter further : List.of(Parameter.MENU_COST, Parameter.QUIET_CHANCE, Parameter.FREE_CHANCE)) {
            free.add(further.free());
            double next = model.calibrate(targets, free).distance();
            assertThat(next).as("with %s", further).isLessThanOrEqualTo(distance * (1 + 1e-5));
            distance = next;
        }
    }

    @Test
    void standardizedChangesGiveAWarning() {
        Targets standardized = Targets.of(Moment.FREQUENCY, 0.114).and(Moment.SIZE, 0.8);
        assertThat(Models.golosovLucas()
                        .withPersistence(1)
                        .withTrendInflation(0)
                        .calibrate(standardized)
                        .warnings())
                .anyMatch(warning -> warning.contains("implausibly large") && warning.contains("rescaledTo"));
    }

    @Test
    void calvoPlusHasHungarysFrequencyAndSize() {
        assertThat(Models.calvoPlus()
                        .moments(HUNGARY.only(Moment.FREQUENCY, Moment.SIZE).moments()))
                .containsExactly(new double[] {0.126, 0.099}, within(5e-4));
    }

    @Test
    void aPresetWithTooFewParametersSaysHowFarItMisses() {
        assertThat(Models.golosovLucas().withPersistence(1).calibrate(HUNGARY).warnings())
                .anyMatch(warning -> warning.contains("only the closest fit")
                        && warning.contains("KURTOSIS 3.98 is out of reach")
                        && warning.contains("To reach every target, free FREE_CHANCE"));
    }

    @Test
    void theTaxAndTheMenuCostCannotBeToldApart() {
        PricingModel model = Models.golosovLucas().withPersistence(1);
        double[] own = model.moments(HUNGARY.moments());
        Targets targets = Targets.of(Moment.FREQUENCY, own[0]).and(Moment.SIZE, own[1]);
        assertThat(model.calibrate(targets, Parameter.MENU_COST, Parameter.VAT).warnings())
                .singleElement()
                .asString()
                .contains("do not identify", "VAT");
    }

    @Test
    void momentsAreSmoothEnoughToCalibrateUnderQuickMeanReversion() {
        Targets targets =
                Targets.of(Moment.FREQUENCY, 0.1346).and(Moment.SIZE, 0.0991).and(Moment.KURTOSIS, 3.9768);
        assertThat(Models.leptokurtic().withPersistence(0.7).calibrate(targets).moment(Moment.KURTOSIS))
                .isCloseTo(3.9768, within(1e-3));
    }
}
