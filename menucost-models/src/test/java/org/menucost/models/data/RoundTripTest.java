package org.menucost.models.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.menucost.api.Calibration;
import org.menucost.api.Moment;
import org.menucost.api.Period;
import org.menucost.api.Table;
import org.menucost.api.Targets;
import org.menucost.models.Experiments;
import org.menucost.models.Models;
import org.menucost.models.pricing.PricingModel;
import org.menucost.models.pricing.PricingResponse;
import org.menucost.models.pricing.PricingSteadyState;
import org.menucost.models.pricing.SimulatedPanel;

/** From a model to simulated quotes, and from those back to the model. */
class RoundTripTest {
    @TempDir
    Path folder;

    private static PanelChanges firstMonths(SimulatedPanel simulated, int months) {
        double[][] prices = new double[simulated.products()][months];
        for (int t = 0; t < months; t++) {
            double[] logs = simulated.logPrices(simulated.firstDate() + t);
            for (int firm = 0; firm < prices.length; firm++) {
                prices[firm][t] = Math.exp(logs[firm]);
            }
        }
        return PricePanel.of(Period.MONTH, prices).changes();
    }

    @Test
    void calibratingToAWrittenPanelRecoversTheParameters() {
        PricingModel truth = Models.midrigan().withMenuCost(0.02).withShockSd(0.05);
        SimulatedPanel simulated = truth.steadyState().simulate(1500, 48, 1);
        Path file = folder.resolve("simulated.csv");
        simulated.toTable().write(file);

        // A firm resets its two prices together, so the firm is the cluster.
        PanelChanges changes = PricePanel.read(file).changes().clusteredBy(Grouping.OUTLET);
        Targets targets = changes.targets(Moment.FREQUENCY, Moment.SIZE, Moment.KURTOSIS);
        Calibration<PricingModel> fit = Models.midrigan().calibrate(targets);

        assertThat(fit.estimates()).hasSize(3);
        for (Calibration.Estimate estimate : fit.estimates()) {
            assertThat(estimate.value())
                    .as("%s", fit)
                    .isCloseTo(truth.parameter(estimate.parameter()), within(3 * estimate.standardError()));
            assertThat(estimate.standardError()).isLessThan(0.1 * estimate.value());
        }
    }

    @Test
    @Tag("slow")
    void theParametersStandardErrorsAreTheirErrorsAcrossPanels() {
        PricingModel truth = Models.karadiReiff().withProducts(1);
        PricingSteadyState steady = truth.steadyState();
        double[] squares = new double[3];
        int panels = 60;
        for (int seed = 0; seed < panels; seed++) {
            Calibration<PricingModel> fit = truth.calibrate(firstMonths(steady.simulate(3000, 48, seed), 49)
                    .targets(Moment.FREQUENCY, Moment.SIZE, Moment.KURTOSIS));
            for (int i = 0; i < squares.length; i++) {
                Calibration.Estimate estimate = fit.estimates().get(i);
                squares[i] += Math.pow(
                                (estimate.value() - truth.parameter(estimate.parameter())) / estimate.standardError(),
                                2)
                        / panels;
            }
        }
        // The root mean square of 60 standard normals has a standard deviation of 0.09.
        assertThat(Arrays.stream(squares).map(Math::sqrt).toArray())
                .containsExactly(new double[] {1, 1, 1}, within(0.3));
    }

    @Test
    void weeklyTargetsNeedAWeeklyModel() {
        Targets weekly = PricePanel.of(Period.WEEK, Panels.calvo(50, 30, new SplittableRandom(1)))
                .changes()
                .targets(Moment.FREQUENCY, Moment.SIZE);
        assertThatThrownBy(() -> Models.calvo().calibrate(weekly)).hasMessageContainingAll("week", "month");
    }

    @Test
    void anEventStudyOfSimulatedQuotesFindsTheModelsResponse() {
        PricingResponse model = Models.midrigan()
                .withProducts(1)
                .run(Experiments.vatChange(0.15, 0.20).announced(3));
        PanelChanges changes = firstMonths(model.simulate(10_000, 36, 2), 47);
        // The panel starts at date -37, so date 3 is its month 40.
        EventStudy study =
                changes.eventStudy(PriceEvent.vatChange("40", 0.15, 0.20).announced(3));

        Table data = study.toTable();
        Table response = model.toTable();
        assertThat(study.shockSize()).isCloseTo(model.shockSize(), within(1e-12));
        assertThat(response.columns())
                .containsAll(data.columns().stream()
                        .filter(column -> !column.name().endsWith("s.e."))
                        .toList());
        for (String column : List.of("pass-through", "frequency")) {
            for (int date = 0; date < study.horizon(); date++) {
                assertThat(data.numbers(column)[date])
                        .as("%s at %d", column, date)
                        .isCloseTo(response.numbers(column)[date], within(3.5 * data.numbers(column + " s.e.")[date]));
            }
        }
        Table both = study.beside(model);
        assertThat(both.numbers("model pass-through")[3]).isEqualTo(model.passThrough());
        assertThat(both.numbers("pass-through")[3]).isEqualTo(study.passThrough());
        assertThatThrownBy(() -> changes.eventStudy(PriceEvent.vatChange("40", 0.15, 0.20))
                        .beside(model))
                .hasMessageContaining("announced");
    }
}
