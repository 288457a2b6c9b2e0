package org.menucost.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class PriceChangesTest {
    @Test
    void sampleMomentsMatchHandValues() {
        PriceChanges changes = PriceChanges.of(-0.2, -0.02, 0.1, 0.32);
        double variance = (0.0625 + 0.0049 + 0.0025 + 0.0729) / 4;
        Map<Moment, Double> expected = Map.of(
                Moment.SIZE, 0.16,
                Moment.MEDIAN_SIZE, 0.15,
                Moment.INTERQUARTILE_RANGE, 0.23 - 0.08,
                Moment.MEAN_CHANGE, 0.05,
                Moment.MEDIAN_CHANGE, 0.04,
                Moment.SD_OF_CHANGES, Math.sqrt(variance),
                Moment.SKEWNESS, (-0.015625 - 0.000343 + 0.000125 + 0.019683) / 4 / Math.pow(variance, 1.5),
                Moment.KURTOSIS, (0.00390625 + 0.00002401 + 0.00000625 + 0.00531441) / 4 / (variance * variance),
                Moment.SHARE_OF_RISES, 0.5,
                Moment.SHARE_OF_SMALL_CHANGES, 0.25);
        PriceChanges.MOMENTS.forEach(moment ->
                assertThat(changes.moment(moment)).as("%s", moment).isCloseTo(expected.get(moment), within(1e-12)));
        assertThat(changes.moment(Moment.shareNoLargerThan(0.1))).isEqualTo(0.5);
        assertThat(changes.histogram(-0.1, 0.3, 2).numbers("share")).containsExactly(0.75, 0.25);
    }

    @Property(seed = "1", tries = 200)
    void quantilesAreThoseOfASortedSample(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 3000) int size,
            @ForAll @DoubleRange(max = 1) double share) {
        SplittableRandom random = new SplittableRandom(seed);
        double rounding = random.nextBoolean() ? 10 : 1e9;
        double[] sample = random.doubles(size)
                .map(u -> Math.rint(Math.tan(3.14 * (u - 0.5)) * rounding) / rounding)
                .toArray();
        double[] sorted = Arrays.stream(sample).sorted().toArray();
        double position = (size - 1) * share;
        int low = (int) position;
        double expected = sorted[low] + (position - low) * (sorted[Math.min(low + 1, size - 1)] - sorted[low]);
        assertThat(PriceChanges.of(sample).quantile(share)).isCloseTo(expected, within(1e-8));
        assertThat(PriceChanges.weighted(
                                sample, Arrays.stream(sample).map(any -> 0.3).toArray())
                        .quantile(share))
                .isCloseTo(expected, within(1e-6));
    }

    @Test
    void weightedPointsSitAtTheMiddleOfTheirWeight() {
        // The points 1, 2 and 4 sit at 0, 2 and 4.5; the weightless 9 is no point at all.
        PriceChanges changes = PriceChanges.weighted(new double[] {4, 9, 1, 2}, new double[] {2, 0, 1, 3});
        assertThat(changes.quantile(0.5)).isCloseTo(2.2, within(1e-12));
        assertThat(changes.quantile(1)).isEqualTo(4);
        assertThat(changes.moment(Moment.MEAN_CHANGE)).isEqualTo(2.5);
    }

    @Test
    void theOrderOfTiesDoesNotMatter() {
        double[] values = {1, 2, 2, 3};
        assertThat(PriceChanges.weighted(values, new double[] {1, 1, 5, 1}).quantile(0.1))
                .isEqualTo(
                        PriceChanges.weighted(values, new double[] {1, 5, 1, 1}).quantile(0.1));
    }

    @Property(seed = "2", tries = 100)
    void quantilesOfCellsInvertTheirShares(
            @ForAll @Size(min = 1, max = 40) List<@IntRange(min = 1, max = 9) Integer> masses,
            @ForAll @DoubleRange(min = 0.01, max = 0.99) double share) {
        double[] centres = IntStream.range(0, masses.size())
                .mapToDouble(i -> 0.02 * i - 0.203)
                .toArray();
        PriceChanges cells = PriceChanges.ofCells(
                centres, masses.stream().mapToDouble(mass -> mass).toArray(), 0.02);
        assertThat(cells.cdf(cells.quantile(share))).isCloseTo(share, within(1e-9));
        assertThat(cells.moment(Moment.shareNoLargerThan(cells.moment(Moment.sizeQuantile(share)))))
                .isCloseTo(share, within(1e-9));
    }

    @Test
    void aNormalOnAGridHasItsClosedForms() {
        double[] centres =
                IntStream.range(-800, 800).mapToDouble(i -> (i + 0.5) / 1000).toArray();
        PriceChanges normal = PriceChanges.ofCells(
                centres, Arrays.stream(centres).map(x -> Math.exp(-50 * x * x)).toArray(), 0.001);
        assertThat(normal.moment(Moment.KURTOSIS)).isCloseTo(3, within(1e-9));
        assertThat(normal.moment(Moment.SIZE)).isCloseTo(0.1 * Math.sqrt(2 / Math.PI), within(1e-6));
        assertThat(normal.moment(Moment.INTERQUARTILE_RANGE)).isCloseTo(0.1 * (1.150349 - 0.318639), within(1e-5));
    }

    @Test
    void refusesWhatItCannotDescribe() {
        assertThatThrownBy(PriceChanges::of).hasMessageContaining("no price changes");
        assertThatThrownBy(() -> PriceChanges.of(0.1, Double.NaN)).hasMessageContaining("NaN");
        assertThatThrownBy(() -> PriceChanges.weighted(new double[] {0.1}, new double[0]))
                .hasMessageContaining("one weight for each");
        assertThatThrownBy(() -> PriceChanges.weighted(new double[] {0.1}, new double[] {-1}))
                .hasMessageContaining("weight");
        assertThatThrownBy(() -> PriceChanges.of(0.1).moment(Moment.FREQUENCY))
                .hasMessageContainingAll("FREQUENCY", "KURTOSIS");
    }
}
