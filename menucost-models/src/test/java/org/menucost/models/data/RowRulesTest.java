package org.menucost.models.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.menucost.api.Moment;
import org.menucost.api.Period;
import org.menucost.api.Targets;
import org.menucost.models.Models;

/** Columns that change what a price means, logs of changes, and daily quotes. */
class RowRulesTest {
    private static final PanelReader READER = PanelReader.standard();

    @TempDir
    Path folder;

    private PricePanel read(PanelReader reader, String rows) {
        return reader.read(Panels.file(folder, rows));
    }

    @Test
    void rowsAreKeptByCodesOrATest() {
        String rows = "item,month,price,state,sold a,1,1,OK,5 a,2,oops,bad,5 a,3,1,ok,0 a,4,2,3.0,7 a,5,2,3,7";
        PricePanel panel =
                read(READER.keeping("state", "ok", "3").keeping("sold", sold -> Integer.parseInt(sold) > 0), rows);
        assertThat(panel.count(Tally.NOT_KEPT)).isEqualTo(2);
        assertThat(panel.changes().pairs()).isEqualTo(1);
        assertThatThrownBy(() -> read(READER.keeping("state", "fine"), rows))
                .hasMessageContainingAll("no row is kept", "\"fine\"");
    }

    @Test
    void aBundleAtTheSameUnitPriceIsNoChange() {
        assertThat(2.97 / 3).isNotEqualTo(0.99);
        PanelChanges changes = read(
                        READER.withQuantity("n"), "item,month,price,n a,1,0.99,1 a,2,2.97,3 a,3,3.96,2 a,4,1,0 a,5,1,")
                .changes();
        assertThat(List.of(changes.pairs(), changes.changedPairs())).containsExactly(2, 1);
        assertThat(changes.moment(Moment.SIZE)).isCloseTo(Math.log(2), within(1e-12));
        assertThat(changes.count(Tally.NO_PRICE)).isEqualTo(2);
    }

    @Test
    void lettersAreNotGuessedToBeSales() {
        String rows = "item,month,price,box a,1,2, a,2,1,S a,3,2,R a,4,3,C";
        assertThatThrownBy(() -> read(READER.withSale("box"), rows))
                .hasMessageContainingAll("line 5", "\"C\"", "codes");
        assertThat(read(READER.withSale("box", "s"), rows)
                        .withoutFlaggedSales()
                        .changes()
                        .changedPairs())
                .isEqualTo(1);
        assertThat(read(READER.withSale("box", "Z"), rows).warnings())
                .singleElement()
                .asString()
                .contains("\"Z\"", "Check the codes");
    }

    @Test
    void aNewItemTakesNoPriceFromTheOldEvenIfItsFirstRowHasNone() {
        PricePanel panel = read(
                        READER.withNewItem("box", "N"),
                        "item,month,price,sale,box a,1,2,0, a,2,,0,N a,3,5,1, a,4,6,0, a,5,6,0,")
                .withoutFlaggedSales();
        assertThat(panel.count(Tally.NEW_ITEMS)).isEqualTo(1);
        assertThat(panel.count(Tally.FLAGGED_SALES_DROPPED)).isEqualTo(1);
        assertThat(panel.changes().moment(Moment.FREQUENCY)).isZero();
    }

    @Test
    void anUnusedColumnOfValidityIsDoubted() {
        String rows = "item,month,price,valid a,1,1,1 a,2,9,0 a,3,1,1";
        assertThat(read(READER, rows).warnings()).singleElement().asString().contains("\"valid\"", "keeping");
        assertThat(read(READER.keeping("valid", "1"), rows).warnings()).isEmpty();
    }

    @Test
    void aLogOfChangesIsAskedAboutAndThenCarriedForward() {
        String rows = "item,week,price a,1,1 a,4,2 a,8,3 a,10,4 b,3,1 b,5,2 b,6,3 b,8,";
        assertThatThrownBy(() -> read(READER, rows)).hasMessageContaining("withCarryForward(true)");
        assertThat(read(READER.withCarryForward(false), rows).changes().moment(Moment.FREQUENCY))
                .isEqualTo(1);
        PanelChanges changes = read(READER.withCarryForward(true), rows).changes();
        assertThat(List.of(changes.pairs(), changes.changedPairs())).containsExactly(9 + 4, 5);
    }

    @Test
    void pricesThatAlwaysChangeAreDoubted() {
        String rows = "item,week,price "
                + IntStream.range(1, 30).mapToObj(t -> "a," + t + "," + t).collect(Collectors.joining(" "));
        assertThat(read(READER, rows).warnings()).singleElement().asString().contains("28 of the 28", "log of changes");
    }

    @Test
    void aDayOfALogEndsWithItsLatestChange() {
        PanelChanges changes = READER.withCarryForward(true)
                .read(Map.of(
                        "item", List.of("a", "a", "a", "a"),
                        "time",
                                List.of(
                                        "1/13/2020 1:05 PM",
                                        "1/13/2020 11:30:15 AM",
                                        "1/12/2020 12:10 AM",
                                        "1/15/2020, 9:00"),
                        "price", new double[] {4, 3, 1, 4}))
                .changes();
        assertThat(List.of(changes.period(), changes.pairs(), changes.changedPairs()))
                .containsExactly(Period.DAY, 3, 1);
        assertThat(changes.moment(Moment.SIZE)).isEqualTo(Math.log(4));
    }

    @Test
    void aLogMayHaveMoreTimesThanTheLimitOnDates() {
        int rows = 250_000;
        PricePanel panel = READER.withCarryForward(true)
                .read(Map.of(
                        "item", IntStream.range(0, rows).map(i -> i % 10).toArray(),
                        "time",
                                IntStream.range(0, rows)
                                        .mapToObj(i -> LocalDate.of(2020, 1, 1)
                                                .atStartOfDay()
                                                .plusSeconds(7L * i))
                                        .toList(),
                        "price", IntStream.rangeClosed(1, rows).toArray()));
        assertThat(panel.quotes()).isEqualTo(10 * 21);
    }

    @Test
    void dailyQuotesAreSampledAtEachItemsEarliestDay() {
        String rows = "item,date,price "
                + LocalDate.of(2019, 5, 1)
                        .datesUntil(LocalDate.of(2019, 8, 1))
                        .filter(day -> day.getDayOfWeek().getValue() < 6)
                        .map(day -> "a," + day + "," + day.getMonthValue())
                        .collect(Collectors.joining(" "));
        PricePanel daily = read(READER, rows);
        assertThat(daily.changes().targets(Moment.FREQUENCY).period()).contains(Period.DAY);
        // June 2019 starts on a Saturday.
        assertThat(daily.monthly().changes().pairs()).isEqualTo(2);
        assertThat(daily.sampledEvery(Period.WEEK).changes().targets(Moment.FREQUENCY, Moment.SIZE))
                .isEqualTo(read(READER.withPeriod(Period.WEEK), rows).changes().targets(Moment.FREQUENCY, Moment.SIZE));
    }

    @Test
    void aDailyModelsSimulatedPanelIsReadAsDaily() {
        Path file = folder.resolve("simulated.csv");
        var steady = Models.golosovLucas().withPeriod(Period.DAY).steadyState();
        steady.simulate(200, 365, 1).toTable().write(file);
        Targets targets = PricePanel.read(file).changes().targets(Moment.FREQUENCY);
        assertThat(targets.period()).contains(Period.DAY);
        assertThat(targets.value(Moment.FREQUENCY))
                .isCloseTo(
                        steady.moment(Moment.FREQUENCY),
                        within(4 * targets.standardError(Moment.FREQUENCY).orElseThrow()));
    }
}
