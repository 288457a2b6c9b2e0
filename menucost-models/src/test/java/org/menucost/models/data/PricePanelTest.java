package org.menucost.models.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.menucost.api.CancelledException;
import org.menucost.api.Moment;
import org.menucost.api.Period;
import org.menucost.api.Targets;
import org.menucost.models.Models;

class PricePanelTest {
    private static final double NA = Double.NaN;

    @TempDir
    Path folder;

    private PricePanel read(String rows) {
        return PricePanel.read(Panels.file(folder, rows));
    }

    @Test
    void sortsRowsKeepsFirstDuplicatesIfAskedAndCountsWhatItDrops() {
        PricePanel panel = PanelReader.standard().keepingFirstDuplicate().read(Panels.file(folder, """
                item,month,price
                a,2019-05,4 b,2019-01,7 a,2019-02,2 a,2019-01,1 a,2019-02,9 a,2019-01,1
                a,2019-03,0 a,2019-04,4 b,2019-02, b,2019-03,-1
                """));
        assertThat(Stream.of(Tally.ROWS, Tally.NO_PRICE, Tally.DUPLICATES, Tally.CONFLICTING_DUPLICATES)
                        .map(panel::count))
                .containsExactly(10L, 3L, 1L, 1L);
        assertThat(panel.changes().pairs()).isEqualTo(2);
        assertThat(panel.changes().moment(Moment.MEAN_CHANGE)).isEqualTo(Math.log(2));
        assertThat(panel.toString())
                .contains("monthly, 2019-01 to 2019-05", "product \"item\"", "duplicates at another price");
        assertThat(panel.window("2019Q1", "2019Q1").quotes()).isEqualTo(3);
    }

    @Test
    void takesColumnsThatTheUserNames() {
        Path file = Panels.file(
                folder,
                "a,b,c,yr,q,cost,weight x,1,s,2019,4,2,500 x,1,s,2020,1,4,500 x,2,s,2019,4,3,9 x,2,s,2020,1,3,9");
        assertThatThrownBy(() -> PricePanel.read(file)).hasMessageContainingAll("\"cost\"", "withPrice");
        PricePanel panel = PanelReader.standard()
                .withProduct("A", "b")
                .withOutlet("c")
                .withDate("yr", "q")
                .withPrice("cost")
                .withPeriod(Period.QUARTER)
                .ignoring("weight")
                .read(file);
        assertThat(panel.hasWeights()).isFalse();
        assertThat(panel.changes().by(Grouping.PRODUCT)).containsOnlyKeys("x / 1", "x / 2");
        assertThat(panel.changes().moment(Moment.FREQUENCY)).isEqualTo(0.5);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "year,month | 2019,12 | 2020,1 | MONTH",
                "Year,Month | 2019,Dec | 2020,January | MONTH",
                "year,week | 2020,53 | 2021,1 | WEEK",
                "year,week | 1992,156 | 1993,157 | WEEK",
                "week | 201952 | 202001 | WEEK",
                "date | 2019-W52 | 2020-W01 | WEEK",
                "date | 2019-12-29 | 2020-01-05 | WEEK",
                "quarter | 20194 | 20201 | QUARTER",
                "date | 2019-12-31 | 2020-03-31 | QUARTER",
                "date | 43800 | 43831 | MONTH",
                "month | -1 | 0.0 | MONTH"
            })
    void findsConsecutivePeriodsAcrossTheNewYear(String header, String first, String second, Period period) {
        PricePanel panel = read("id,price," + header + " a,1," + first + " a,2," + second);
        assertThat(panel.period()).isEqualTo(period);
        assertThat(panel.changes().pairs()).isEqualTo(1);
    }

    @Test
    void asksForThePeriodWhereTheFileDoesNotShowIt() {
        assertThatThrownBy(() -> read("id,t,price a,1,1 a,2,2")).hasMessageContaining("withPeriod");
        Path visits = Panels.file(
                folder, "id,date,price a,2019-01-20,5 a,2019-01-09,1 b,2019-01-10,1 a,2019-02-12,2 b,2019-02-13,1");
        assertThatThrownBy(() -> PricePanel.read(visits)).hasMessageContaining("withPeriod");
        PricePanel monthly = PanelReader.standard().withPeriod(Period.MONTH).read(visits);
        assertThat(monthly.count(Tally.NOT_SAMPLED)).isEqualTo(1);
        assertThat(monthly.changes().moment(Moment.MEAN_CHANGE)).isEqualTo(Math.log(2));
    }

    @Test
    void refusesToMergeOutletsThatItDidNotRecognise() {
        Path file = Panels.file(
                folder,
                "product,site,month,price "
                        + IntStream.range(0, 90)
                                .mapToObj(i -> "a," + i % 3 + "," + i / 3 + "," + (1 + i))
                                .collect(Collectors.joining(" ")));
        assertThatThrownBy(() -> PricePanel.read(file))
                .hasMessageContainingAll("90 of the 90", "\"site\"", "withOutlet");
        assertThat(PanelReader.standard().withOutlet("site").read(file).quotes())
                .isEqualTo(90);
    }

    @Test
    void mergesNamesThatLookTheSameAndWarnsOfThoseThatNearlyDo() {
        PricePanel panel = read("product,month,price,group caf\u00e9,1,1,x cafe\u0301,2,2,y Tea,1,1,x tea,2,2,x");
        assertThat(panel.changes().pairs()).isEqualTo(1);
        assertThat(panel.count(Tally.OTHER_CATEGORIES)).isEqualTo(1);
        assertThat(panel.toString()).contains("\"Tea\" and \"tea\" are kept apart");
    }

    @Test
    void flaggedSalesTakeTheLastRegularPriceEvenAcrossAGap() {
        PricePanel panel = read("upc,week,price,sale a,1,1,B a,2,4, a,5,2,yes a,6,3,1 a,7,8,FALSE")
                .withoutFlaggedSales();
        assertThat(panel.count(Tally.FLAGGED_SALES_REPLACED)).isEqualTo(2);
        assertThat(panel.count(Tally.FLAGGED_SALES_DROPPED)).isEqualTo(1);
        assertThat(panel.changes().moment(Moment.FREQUENCY)).isEqualTo(0.5);
        assertThat(panel.changes().moment(Moment.SIZE)).isEqualTo(Math.log(2));
        assertThatThrownBy(() -> Panels.series(1, 2).withoutFlaggedSales()).hasMessageContaining("withSale");
    }

    @Test
    void vShapedSalesAreDeepShortAndExactlyUndone() {
        assertThat(Panels.series(1.1, 0.99, 1.1, 0.5, 1.1)
                        .withoutVShapedSales()
                        .changes()
                        .changedPairs())
                .isZero();
        for (double[] prices : new double[][] {{10, 9.1, 10}, {10, 5, 10.01}, {10, NA, 5, 10}, {10, 5, 6, 10}}) {
            assertThat(Panels.series(prices).withoutVShapedSales().count(Tally.V_SHAPED_SALES_REPLACED))
                    .isZero();
        }
        assertThat(Panels.series(10, 5, 6, 10, 5, 5, 5, 10)
                        .withoutVShapedSales(0.1, 2)
                        .count(Tally.V_SHAPED_SALES_REPLACED))
                .isEqualTo(2);
    }

    @Test
    void weeklyQuotesAreSampledInTheFirstWeekOfEachMonth() {
        // Sundays from 6 January 2019, with the price doubling every week: months start in weeks 0, 4, 8 and 13.
        PricePanel weekly = read("id,date,price "
                + IntStream.range(0, 15)
                        .mapToObj(w -> "a," + LocalDate.of(2019, 1, 6).plusWeeks(w) + "," + (1 << w))
                        .collect(Collectors.joining(" ")));
        assertThat(weekly.changes().targets(Moment.FREQUENCY).period()).contains(Period.WEEK);
        assertThat(weekly.window("2019-02", "2019-02").toString()).contains("2019-02-03 to 2019-02-24");
        PanelChanges monthly = weekly.monthly().changes();
        assertThat(monthly.targets(Moment.FREQUENCY).period()).contains(Period.MONTH);
        assertThat(monthly.pairs()).isEqualTo(3);
        assertThat(monthly.moment(Moment.SIZE)).isCloseTo(13 * Math.log(2) / 3, within(1e-12));
        assertThatThrownBy(() -> weekly.monthly().sampledEvery(Period.WEEK)).hasMessageContaining("cannot be sampled");
    }

    @Test
    void numberedWeeksMakeTwelveMonthsAYear() {
        double[][] prices = {
            DoubleStream.iterate(1, price -> price + 1).limit(105).toArray()
        };
        assertThat(PricePanel.of(Period.WEEK, prices).monthly().quotes()).isEqualTo(24);
    }

    @Test
    void reportsProgressAndStopsWhenInterrupted() {
        Path file = Panels.file(folder, "id,month,price a,1,1 a,2,2");
        List<Long> left = new ArrayList<>();
        PanelReader.standard()
                .withProgress((task, done, total) -> left.add(total - done))
                .read(file);
        assertThat(left).endsWith(0L);
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(() -> PricePanel.read(file)).isInstanceOf(CancelledException.class);
        } finally {
            Thread.interrupted();
        }
    }

    @Test
    void columnsWithUnusualNamesAreNamedByTheUser() {
        PricePanel panel =
                PanelReader.standard().withCategory("aisle").withSale("tag").read(Panels.file(folder, """
     item,month,price,aisle,tag
     a,2019-01,2,milk,0 a,2019-02,1,milk,1 b,2019-01,2,tea,0 b,2019-02,3,tea,0
     """));
        Map<String, PanelChanges> parts = panel.withoutFlaggedSales().changes().by(Grouping.CATEGORY);
        assertThat(parts).containsOnlyKeys("milk", "tea");
        assertThat(parts.values().stream().map(PanelChanges::changedPairs)).containsExactly(0, 1);
    }

    @Test
    void aFormatSettlesWhatTheFileLeavesOpen() {
        Path file = Panels.file(folder, "item~date~price a~1/2/2019~1,000 a~2/2/2019~1,500");
        FileFormat format =
                FileFormat.detected().withSeparator('~').withDecimalPoint().withMonthFirst();
        PanelChanges changes =
                PanelReader.standard().withFormat(format).read(file).changes();
        assertThat(changes.toString()).contains("separated by '~'", "decimal point", "monthly, 2019-01 to 2019-02");
        assertThat(changes.moment(Moment.MEAN_CHANGE)).isEqualTo(Math.log(1.5));
    }

    @Test
    void aMonthlyModelRefusesWeeklyTargetsAndNamesTheRemedy() {
        Targets weekly = PricePanel.of(Period.WEEK, new double[][] {{1, 1, 1.1, 1.1, 1}})
                .changes()
                .targets(Moment.FREQUENCY, Moment.SIZE);
        assertThatThrownBy(() -> Models.golosovLucas().calibrate(weekly))
                .hasMessageContainingAll("per week", "monthly()", "withPeriod");
    }
}
