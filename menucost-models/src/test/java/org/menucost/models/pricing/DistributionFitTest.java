package org.menucost.models.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.menucost.api.Aggregate;
import org.menucost.api.Calibration;
import org.menucost.api.Interval;
import org.menucost.api.Moment;
import org.menucost.api.Parameter;
import org.menucost.api.Period;
import org.menucost.api.PriceChanges;
import org.menucost.api.Progress;
import org.menucost.api.Table;
import org.menucost.api.Targets;
import org.menucost.models.Experiments;
import org.menucost.models.Models;
import org.menucost.models.SharedData;
import org.menucost.models.chart.Chart;
import org.menucost.models.data.PanelChanges;
import org.menucost.models.data.PriceChangeFiles;
import org.menucost.models.data.PricePanel;
import org.menucost.models.saved.SavedModel;
import org.menucost.solvers.iteration.Parallel;

/** Whole distributions as targets, and sampling error carried to a model's answers. */
class DistributionFitTest {
    private static final PricingModel WALK = Models.golosovLucas().withPersistence(1);
    private static final PricingModel MIXED = Models.karadiReiff().withProducts(1);
    private static final AdjustmentRule.Hazard HAZARD = gap -> 1 - 0.96 * Math.exp(-15 * gap * gap);
    private static final PricingModel SMOOTH = WALK.withRule(AdjustmentRule.gapHazard(HAZARD));
    private static final ToDoubleFunction<PricingModel> PASS_THROUGH =
            model -> model.run(Experiments.moneyShock(0.02)).passThrough();

    private static PanelChanges panel(PricingModel model, int firms, long seed) {
        SimulatedPanel simulated = model.steadyState().simulate(firms, 48, seed);
        double[][] prices = new double[firms][49];
        for (int t = 0; t < 49; t++) {
            double[] logs = simulated.logPrices(simulated.firstDate() + t);
            for (int firm = 0; firm < firms; firm++) {
                prices[firm][t] = Math.exp(logs[firm]);
            }
        }
        return PricePanel.of(Period.MONTH, prices).changes();
    }

    @Test
    void recoversTheHazardOfSimulatedFirmsAndRunsEveryExperiment() {
        Calibration<PricingModel> fit =
                WALK.calibrateHazard(panel(SMOOTH, 10_000, 1).distributionTargets());
        PricingModel fitted = fit.model();
        for (double gap = 0; gap < 0.2; gap += 0.02) {
            assertThat(fitted.rule().resetRule().chance(0, gap))
                    .as("at %s", gap)
                    .isCloseTo(HAZARD.at(gap), within(0.01 + 0.1 * HAZARD.at(gap)));
        }
        assertThat(fit.kolmogorovDistance()).isLessThan(0.005);
        for (PricingExperiment experiment : List.of(
                Experiments.moneyShock(0.1),
                Experiments.moneyGrowth(0.01, 0.5),
                Experiments.vatChange(0.2, 0.25).announced(2),
                Experiments.temporaryVatChange(0.2, 0.15, 6),
                Experiments.trendChange(0.1))) {
            assertThat(fitted.run(experiment).path(Aggregate.INFLATION)[2])
                    .as("%s", experiment)
                    .isCloseTo(SMOOTH.run(experiment).path(Aggregate.INFLATION)[2], withinPercentage(5));
        }
        assertThat(fitted.run(Experiments.phillipsCurve(40)).slope())
                .isCloseTo(SMOOTH.run(Experiments.phillipsCurve(40)).slope(), withinPercentage(5));
        assertThat(SavedModel.parse(SavedModel.of(fit).toString())).isEqualTo(SavedModel.of(fit));
    }

    @Test
    void aHistogramIsATargetForAnyModel() {
        PricingModel truth = WALK.withMenuCost(0.01).withShockSd(0.03);
        Targets targets = Targets.of(Moment.FREQUENCY, truth.steadyState().moment(Moment.FREQUENCY))
                .and(truth.steadyState().changes());
        Calibration<PricingModel> fit = WALK.calibrate(targets);
        assertThat(fit.parameter(Parameter.MENU_COST)).isCloseTo(0.01, withinPercentage(0.1));
        assertThat(fit.kolmogorovDistance()).isLessThan(1e-3);
        assertThat(fit.toString()).contains("Kolmogorov distance").doesNotContain("SHARE_NO_LARGER_THAN");
        Table both = fit.distributions();
        assertThat(both.numbers("model")).containsExactly(both.numbers("data"), within(1e-3));
        assertThat(Chart.bars(both).toSvg()).contains("data", "model");
        assertThat(SavedModel.parse(SavedModel.of(fit).toString()).targets()).contains(targets);
    }

    @Test
    void meetsTheNielsenAndIsraeliDistributions() {
        PriceChanges nielsen = PriceChangeFiles.sample(SharedData.file("nielsen-price-changes.csv"));
        PriceChanges israel = PriceChangeFiles.histogram(SharedData.file("israel-price-change-histogram.csv"));
        assertThat(MIXED.calibrateHazard(Targets.of(Moment.FREQUENCY, 0.205).and(nielsen))
                        .kolmogorovDistance())
                .isLessThan(0.02);
        assertThat(WALK.calibrateHazard(Targets.of(Moment.FREQUENCY, 0.1141).and(israel.rescaledTo(0.1)))
                        .kolmogorovDistance())
                .isLessThan(0.01);
    }

    @Test
    void theKolmogorovDistanceIsThatOfAbsoluteChanges() {
        double[] one = new Random(1).doubles(300, -0.2, 0.1).toArray();
        double[] other = new Random(2).doubles(200, -0.1, 0.25).toArray();
        assertThat(PriceChanges.of(one).kolmogorovDistance(PriceChanges.of(other)))
                .isCloseTo(
                        new KolmogorovSmirnovTest()
                                .kolmogorovSmirnovStatistic(
                                        Arrays.stream(one).map(Math::abs).toArray(),
                                        Arrays.stream(other).map(Math::abs).toArray()),
                        within(1e-12));
        // The cell runs from -0.1 to 0.3, so 5/8 of it is smaller than 0.15.
        PriceChanges cell = PriceChanges.ofCells(new double[] {0.1}, new double[] {3}, 0.4);
        assertThat(cell.kolmogorovDistance(PriceChanges.of(-0.15))).isCloseTo(0.625, within(1e-12));
        assertThat(cell.rescaledTo(0.05).cellWidth()).isCloseTo(0.2, within(1e-12));
    }

    @Test
    void refusesWhatHasNoDistributionToFit() {
        Targets frequency = Targets.of(Moment.FREQUENCY, 0.1);
        assertThatThrownBy(() -> WALK.calibrateHazard(frequency)).hasMessageContaining("no distribution");
        assertThatThrownBy(() -> WALK.calibrateHazard(frequency.and(PriceChanges.of(0.5, -1, 1.5))))
                .hasMessageContaining("standardized");
        assertThatThrownBy(() -> frequency.and(PriceChanges.of(5, -10, 20))).hasMessageContaining("rescaledTo");
        assertThatThrownBy(() -> WALK.calibrateHazard(frequency.and(PriceChanges.of(0.1, 0.1, 0.1, 0.2))))
                .hasMessageContaining("too few different sizes");
    }

    @Test
    void aPathComesWithABandThatCanBeDrawn() {
        Function<PricingModel, double[]> output =
                model -> model.run(Experiments.moneyShock(0.02)).path(Aggregate.OUTPUT);
        Table band = WALK.calibrate(panel(WALK, 500, 1).targets(Moment.FREQUENCY, Moment.SIZE))
                .band(output);
        double error = band.numbers("standard error")[0];
        assertThat(error).isBetween(1e-5, 1e-3);
        assertThat(band.numbers("estimate")[0]).isCloseTo(output.apply(WALK)[0], within(3 * error));
        assertThat(Chart.band(band, "lower", "upper").toSvg()).contains("lower to upper");
    }

    @Test
    @Tag("slow")
    void intervalsFromThreeMomentsCoverTheTruth() {
        assertThat(coverage(
                        MIXED,
                        200,
                        panel -> MIXED.calibrate(panel.targets(Moment.FREQUENCY, Moment.SIZE, Moment.KURTOSIS))))
                .isBetween(0.91, 0.985);
    }

    @Test
    @Tag("slow")
    void intervalsFromAFittedHazardCoverTheTruth() {
        assertThat(coverage(SMOOTH, 60, panel -> WALK.calibrateHazard(panel.distributionTargets())))
                .isGreaterThan(0.87);
    }

    private static double coverage(
            PricingModel truth, int panels, Function<PanelChanges, Calibration<PricingModel>> method) {
        double right = PASS_THROUGH.applyAsDouble(truth);
        List<Interval> intervals = Parallel.map(
                "coverage",
                panels,
                Parallel.allCores(),
                Progress.NONE,
                seed -> method.apply(panel(truth, 2000, seed)).interval(PASS_THROUGH));
        double share = intervals.stream()
                        .filter(interval -> interval.lower() < right && right < interval.upper())
                        .count()
                / (double) panels;
        System.out.printf(
                "Coverage %.3f, root mean square error %.2g, median standard error %.2g%n",
                share,
                Math.sqrt(intervals.stream()
                                .mapToDouble(one -> Math.pow(one.value() - right, 2))
                                .sum()
                        / panels),
                intervals.stream().mapToDouble(Interval::standardError).sorted().toArray()[panels / 2]);
        return share;
    }
}
