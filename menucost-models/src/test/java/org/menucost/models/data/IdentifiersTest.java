package org.menucost.models.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.menucost.api.Moment;
import org.menucost.api.Period;
import org.menucost.api.Targets;
import org.menucost.models.Models;

/** Two prices for one item and date, and the columns that tell them apart. */
class IdentifiersTest {
    @TempDir
    Path folder;

    /** Two sellers under one code, whose prices never change and whose rows swap places, and some shops that are sound. */
    private Path sharedCode(String column, int soundShops) {
        StringBuilder rows = new StringBuilder("item,shop,month,price,row," + column);
        int row = 0;
        for (int month = 1; month <= 12; month++) {
            for (int seller : new int[] {month % 2, 1 - month % 2}) {
                rows.append(" a,0,%d,%d,%d,x%d".formatted(month, 1 + seller, row++, seller));
            }
            for (int shop = 1; shop <= soundShops; shop++) {
                rows.append(" a,%d,%d,%s,%d,x0".formatted(shop, month, month <= shop ? "5" : "5.5", row++));
            }
        }
        return Panels.file(folder, rows.toString());
    }

    @Test
    void aDateWithTwoPricesIsNotObservedUnlessTheFirstIsAskedFor() {
        Path file = sharedCode("site", 10);
        PanelChanges changes = PricePanel.read(file).changes();
        assertThat(List.of(changes.pairs(), changes.changedPairs())).containsExactly(110, 10);
        assertThat(changes.count(Tally.CONFLICTING_DUPLICATES)).isEqualTo(24);
        assertThat(changes.warnings())
                .singleElement()
                .asString()
                .contains("24 of the 144", "not observed", "\"site\" would end 100%")
                .doesNotContain("\"row\"");
        PanelChanges first =
                PanelReader.standard().keepingFirstDuplicate().read(file).changes();
        assertThat(List.of(first.pairs(), first.changedPairs())).containsExactly(121, 21);
        assertThat(first.warnings()).singleElement().asString().contains("first was kept");
    }

    @Test
    void theWarningTravels() {
        PanelChanges changes = PricePanel.read(sharedCode("site", 10))
                .withoutSales()
                .window("2", "12")
                .changes()
                .withMinimumSize(0.001);
        Targets targets = changes.targets(Moment.FREQUENCY, Moment.SIZE);
        assertThat(List.of(
                        targets,
                        changes.moments(),
                        changes.distribution(),
                        changes.momentsBy(Grouping.OUTLET),
                        changes.hazardByAge(3),
                        changes.by(Grouping.OUTLET).get("5").targets(Moment.FREQUENCY),
                        changes.eventStudy(
                                PriceEvent.costChange("6", 0.1).followedFor(1).withoutSeasons()),
                        Models.golosovLucas().calibrate(targets)))
                .allSatisfy(result -> assertThat(result.toString()).containsOnlyOnce("Warning: 24 of the 144"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"Region", "market", "shop_type", "unit", "size", "pricetype", "brand", "category"})
    void aKnownColumnIsUsedWhateverTheUserNamed(String column) {
        Path file = sharedCode(column, 2);
        for (PanelReader reader : List.of(
                PanelReader.standard(),
                PanelReader.standard().withProduct("item").withOutlet("shop"))) {
            PanelChanges changes = reader.read(file).changes();
            assertThat(List.of(changes.pairs(), changes.changedPairs())).containsExactly(44, 2);
        }
        assertThat(PanelReader.standard().ignoring(column).read(file).changes().pairs())
                .isEqualTo(22);
    }

    @Test
    void anUnknownColumnIsNamedWhateverTheUserNamed() {
        Path file = sharedCode("site", 2);
        PanelReader named = PanelReader.standard().withProduct("item").withOutlet("shop");
        for (PanelReader reader : List.of(PanelReader.standard(), named, named.keepingFirstDuplicate())) {
            assertThatThrownBy(() -> reader.read(file))
                    .hasMessageContainingAll("24 of the 48", "\"site\" would end", "withOutlet");
        }
        assertThat(named.withOutlet("shop", "site").read(file).warnings()).isEmpty();
    }

    @Test
    void twoUnknownColumnsAreNamedTogether() {
        Path file = Panels.file(
                folder,
                "item,month,price,aisle,noise,floor "
                        + IntStream.range(0, 120)
                                .mapToObj(i -> "a,%d,%d,%d,%d,%d".formatted(i / 6, 1 + i % 6, i % 3, i / 60, i % 2))
                                .collect(Collectors.joining(" ")));
        assertThatThrownBy(() -> PricePanel.read(file)).hasMessageContaining("\"aisle\", \"floor\" would end 100%");
    }

    @Test
    void shopsThatAreNeverSeenOnOneDayAreStillNoticed() {
        Path file = Panels.file(
                folder,
                "item,date,price,row,weekday,site "
                        + IntStream.range(0, 60)
                                .mapToObj(i -> "a,%s,%d,%d,%d,%d"
                                        .formatted(
                                                LocalDate.of(2019, 1, 1).plusDays(9L * i),
                                                100 * (1 + i % 3) + i,
                                                i,
                                                i % 7,
                                                i % 3))
                                .collect(Collectors.joining(" ")));
        for (PanelReader reader : List.of(
                PanelReader.standard().withCarryForward(true),
                PanelReader.standard().withCarryForward(false).withPeriod(Period.MONTH))) {
            assertThat(reader.read(file).warnings())
                    .singleElement()
                    .asString()
                    .contains("back and forth with \"site\"");
            assertThat(reader.withOutlet("site").read(file).warnings()).isEmpty();
        }
    }

    @Test
    void aMostlyMergedFileIsRefusedEvenIfNoColumnHelps() {
        assertThatThrownBy(() -> PanelReader.standard().ignoring("site").read(sharedCode("site", 1)))
                .hasMessageContainingAll("identifier seems to be missing", "keepingFirstDuplicate");
    }

    @Test
    void anotherUnitIsAnotherItemButAnotherNameIsNot() {
        PanelChanges changes = PricePanel.read(
                        Panels.file(
                                folder,
                                "item,month,price,unit,description a,1,1,kg,Rice a,2,1,kg,Rice. a,3,50,sack,Rice a,4,50,sack,Rice"))
                .changes();
        assertThat(List.of(changes.pairs(), changes.changedPairs())).containsExactly(2, 0);
    }

    @Test
    void aRowOfTotalsAndASlipInARegionAreDoubted() {
        assertThat(PricePanel.read(Panels.file(folder, "item,2019-01,2019-02 a,1,1 b,2,2 Total,3,3"))
                        .warnings())
                .singleElement()
                .asString()
                .contains("\"Total\"");
        assertThat(PricePanel.read(Panels.file(folder, "item,region,month,price a,North,1,1 a,north.,2,1"))
                        .warnings())
                .singleElement()
                .asString()
                .contains("kept apart");
    }

    @Test
    void aRegionThatSplitsNoShopLeavesItsNameAlone() {
        assertThat(PricePanel.read(Panels.file(folder, "item,shop,region,month,price a,7,N,1,1 a,7,N,2,2 a,8,S,1,1"))
                        .changes()
                        .by(Grouping.OUTLET))
                .containsOnlyKeys("7", "8");
    }

    /** The expected values come from maps of the rows, with none of the reader's sorting. */
    @Property(seed = "17", tries = 60)
    void pairsAreThoseOfUndisputedDatesInAnyOrderOfRows(@ForAll long seed) {
        Random random = new Random(seed);
        List<int[]> rows = Stream.generate(() ->
                        new int[] {random.nextInt(6), random.nextInt(40), 1 + random.nextInt(2), random.nextInt(15)})
                .limit(150)
                .toList();
        Map<List<Integer>, List<int[]>> byDate =
                rows.stream().collect(Collectors.groupingBy(row -> List.of(row[0], row[1])));
        int pairs = 0;
        int changed = 0;
        for (List<int[]> now : byDate.values()) {
            List<int[]> before = byDate.get(List.of(now.get(0)[0], now.get(0)[1] - 1));
            if (before != null
                    && now.stream().noneMatch(row -> row[3] == 0)
                    && Stream.of(now, before)
                            .allMatch(same -> same.stream().allMatch(row -> row[2] == same.get(0)[2]))) {
                pairs++;
                changed += now.get(0)[2] == before.get(0)[2] ? 0 : 1;
            }
        }
        Map<String, int[]> columns = new HashMap<>();
        List<String> names = List.of("item", "month", "price", "code");
        names.forEach(name -> columns.put(
                name, rows.stream().mapToInt(row -> row[names.indexOf(name)]).toArray()));
        PricePanel panel = PanelReader.standard().withNewItem("code", "0").read(columns);
        assertThat(List.of(panel.changes().pairs(), panel.changes().changedPairs()))
                .containsExactly(pairs, changed);
        assertThat(panel.quotes() + panel.count(Tally.DUPLICATES) + panel.count(Tally.CONFLICTING_DUPLICATES))
                .isEqualTo(150);
    }
}
