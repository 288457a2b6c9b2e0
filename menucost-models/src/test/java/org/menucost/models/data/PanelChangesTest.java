package org.menucost.models.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.apache.commons.math3.stat.descriptive.moment.StandardDeviation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.menucost.api.Moment;
import org.menucost.api.Period;
import org.menucost.api.PriceChanges;
import org.menucost.api.Table;
import org.menucost.api.Targets;

class PanelChangesTest {
    @TempDir
    Path folder;

    private static PanelChanges ofLogs(double[]... logPrices) {
        return PricePanel.of(
                        Period.MONTH,
                        Stream.of(logPrices)
                                .map(logs -> Arrays.stream(logs).map(Math::exp).toArray())
                                .toArray(double[][]::new))
                .changes();
    }

    @Test
    void smallChangesKeepTheirPairsAndOutliersDoNot() {
        PanelChanges changes = ofLogs(new double[] {0, 0.001, 0.011, 0.211, 3, 3});
        PanelChanges cleaned = changes.withMinimumSize(0.01).withMaximumSize(0.2);
        assertThat(List.of(cleaned.count(Tally.SMALL_CHANGES), cleaned.count(Tally.OUTLIERS)))
                .containsExactly(1L, 1L);
        assertThat(cleaned.moment(Moment.FREQUENCY)).isEqualTo(0.5);
        assertThat(cleaned.moment(Moment.SIZE)).isCloseTo(0.105, within(1e-12));
        assertThat(changes.withoutOutliers(0.25).pairs()).isEqualTo(4);
    }

    @Test
    void standardizingRemovesTheKurtosisOfMixing() {
        PanelChanges mixed = ofLogs(new double[] {0, 0.1, 0, 0.1, 0, 0.1, 0}, new double[] {0, 0.7, 0, 0.7, 0, 0.7, 0});
        PanelChanges standardized = mixed.standardizedWithin(Grouping.PRODUCT);
        assertThat(mixed.moment(Moment.KURTOSIS)).isCloseTo(0.1201 / 0.0625, within(1e-9));
        assertThat(standardized.moment(Moment.KURTOSIS)).isCloseTo(1, within(1e-9));
        assertThat(standardized.moment(Moment.SIZE)).isCloseTo(0.5, within(1e-9));
        assertThat(ofLogs(new double[] {0, 0.1, 0.3})
                        .standardizedWithin(Grouping.ITEM)
                        .count(Tally.NOT_STANDARDIZED))
                .isEqualTo(2);
    }

    @Test
    void weightsAndCategoriesDivideThePairs() {
        PanelChanges changes = PricePanel.read(Panels.file(folder, """
                product,month,price,weight,category
                a,1,1,3,milk a,2,2,99,milk b,1,1,1,tea b,2,8,4,tea b,3,8,99,tea c,1,5,1,bread
                """)).changes();
        assertThat(changes.moment(Moment.FREQUENCY)).isEqualTo(2.0 / 3);
        assertThat(changes.weighted().moment(Moment.FREQUENCY)).isEqualTo(0.5);
        assertThat(changes.weighted().moment(Moment.SIZE)).isCloseTo(1.5 * Math.log(2), within(1e-12));
        Table table = changes.weighted().momentsBy(Grouping.CATEGORY);
        assertThat(table.texts("category")).containsExactly("bread", "milk", "tea");
        assertThat(table.texts("FREQUENCY")).containsExactly("", "1", "0.2");
        assertThatThrownBy(() -> changes.by(Grouping.OUTLET)).hasMessageContaining("withOutlet");
    }

    @Test
    void theFrequencysErrorIsThatOfTheMeanOverProducts() {
        Targets targets = ofLogs(new double[] {0, 0, 0}, new double[] {0, 1, 1}, new double[] {0, 1, 2})
                .targets(Moment.FREQUENCY);
        assertThat(targets.standardError(Moment.FREQUENCY).orElseThrow()).isCloseTo(0.5 / Math.sqrt(3), within(1e-12));
    }

    @Test
    void standardErrorsAndCorrelationsMatchTheSpreadAcrossSamples() {
        Moment[] moments = Stream.concat(
                        PriceChanges.MOMENTS.stream(),
                        Stream.of(Moment.sizeQuantile(0.9), Moment.shareNoLargerThan(0.05)))
                .toArray(Moment[]::new);
        SplittableRandom random = new SplittableRandom(8);
        List<Targets> samples = Stream.generate(() -> PricePanel.of(Period.MONTH, Panels.calvo(150, 40, random))
                        .changes()
                        .targets(Moment.FREQUENCY, moments))
                .limit(600)
                .toList();
        Function<Moment, double[]> values = moment ->
                samples.stream().mapToDouble(sample -> sample.value(moment)).toArray();
        for (Moment one : samples.get(0).moments()) {
            double spread = new StandardDeviation().evaluate(values.apply(one));
            double variance = meanCovariance(samples, one, one);
            // 600 samples give a spread to within 3% and a correlation to within 0.04; these bounds are four times
            // that.
            assertThat(Math.sqrt(variance)).as("%s", one).isCloseTo(spread, withinPercentage(12));
            for (Moment other : List.of(Moment.SIZE, Moment.KURTOSIS)) {
                assertThat(meanCovariance(samples, one, other)
                                / Math.sqrt(variance * meanCovariance(samples, other, other)))
                        .as("%s with %s", one, other)
                        .isCloseTo(
                                new PearsonsCorrelation().correlation(values.apply(one), values.apply(other)),
                                within(0.16));
            }
        }
    }

    private static double meanCovariance(List<Targets> samples, Moment one, Moment other) {
        return samples.stream()
                .mapToDouble(sample -> sample.covariance(one, other))
                .average()
                .orElseThrow();
    }

    @Test
    void copiesOfAProductInOtherOutletsAddNoPrecision() {
        double[][] prices = Panels.calvo(20, 30, new SplittableRandom(1));
        StringBuilder rows = new StringBuilder("product,outlet,month,price");
        IntStream.range(0, 20 * 30 * 4)
                .forEach(i -> rows.append(
                        " " + i / 120 + "," + i % 4 + "," + i / 4 % 30 + "," + prices[i / 120][i / 4 % 30]));
        PanelChanges copies =
                PricePanel.read(Panels.file(folder, rows.toString())).changes();
        ToDoubleFunction<PanelChanges> error = changes ->
                changes.targets(Moment.KURTOSIS).standardError(Moment.KURTOSIS).orElseThrow();
        double once = error.applyAsDouble(PricePanel.of(Period.MONTH, prices).changes());
        assertThat(error.applyAsDouble(copies)).isCloseTo(once, within(1e-12));
        assertThat(error.applyAsDouble(copies.clusteredBy(Grouping.ITEM)))
                .isCloseTo(once / 2 * Math.sqrt(80.0 / 79 * 19 / 20), within(1e-12));
    }

    @Test
    void theHazardCountsOnlySpellsWhoseStartWasSeen() {
        Table hazard = ofLogs(new double[] {0, 0, 1, 1, 2, 3, 3, 3, Double.NaN, 3, 4}, new double[] {0, 1, 2, 2})
                .hazardByAge(3);
        assertThat(hazard.numbers("at risk")).containsExactly(5, 2, 0);
        assertThat(hazard.texts("hazard")).containsExactly("0.4", "0.5", "");
        // The products' residuals at age 1 are 1 - 3 x 0.4 and 1 - 2 x 0.4.
        assertThat(hazard.numbers("standard error")[0]).isCloseTo(Math.sqrt(2 * 0.08) / 5, within(1e-12));
    }

    @Test
    void momentsThatDoNotExistAreRefusedByName() {
        assertThatThrownBy(() -> Panels.series(1, Double.NaN, 2).changes().moments())
                .hasMessageContaining("consecutive months");
        assertThatThrownBy(() -> Panels.series(1, 1).changes().moment(Moment.SIZE))
                .hasMessageContaining("no price changes");
        assertThatThrownBy(() -> Panels.series(1, 2, 4).changes().moment(Moment.KURTOSIS))
                .hasMessageContaining("equal");
        assertThat(Panels.series(1, 2, 3).changes().targets(Moment.SIZE).hasStandardErrors())
                .isFalse();
    }
}
