package org.menucost.models.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.menucost.api.Moment;
import org.menucost.api.Period;
import org.menucost.models.SharedData;

/** Small files in publishers' layouts, and three real ONS panels, against what pandas gives. */
class PublishedLayoutsTest {
    private static List<NamedCsvRecord> rows(Path file) throws IOException {
        try (CsvReader<NamedCsvRecord> reader = CsvReader.builder().ofNamedCsvRecord(file)) {
            return reader.stream().toList();
        }
    }

    static Stream<Object[]> expected() throws IOException {
        return rows(Panels.resource("cases/expected.csv")).stream()
                .map(row -> new Object[] {row.getField("file"), row.getField("quantity"), row.getField("value")});
    }

    @ParameterizedTest
    @MethodSource
    void expected(String file, String quantity, String value) {
        if (quantity.matches("(first|last)_date")) {
            Series series = series(file);
            assertThat(quantity.startsWith("first") ? series.firstDate() : series.lastDate())
                    .isEqualTo(value);
        } else if (quantity.equals("count")) {
            assertThat(series(file).size()).isEqualTo(series(file).count()).isEqualTo(Integer.parseInt(value));
        } else if (quantity.startsWith("value@")) {
            assertThat(series(file).value(quantity.substring(6))).isEqualTo(Double.parseDouble(value));
        } else {
            assertThat(measure(changes(file, quantity), quantity)).isCloseTo(Double.parseDouble(value), within(5e-7));
        }
    }

    private static Series series(String file) {
        MacroData data = MacroData.read(Panels.resource("cases/" + file));
        String name = Map.of(
                        "ecb-portal.csv", "ZZZ.Q.BB.X",
                        "eurostat-sdmx.csv", "Southland",
                        "eurostat-wide.tsv", "XB",
                        "worldbank-wide.csv", "XSO",
                        "oecd-long.csv", "XSO")
                .get(file);
        assertThat(data.names()).hasSize(name == null ? 1 : 2);
        return data.series(name == null ? data.names().get(0) : name);
    }

    private static PanelChanges changes(String file, String quantity) {
        PanelReader reader = PanelReader.standard();
        reader = quantity.endsWith("_or_N") ? reader.withNewItem("INDICATOR_BOX", "N") : reader;
        reader = quantity.endsWith("_weekly") ? reader.withPeriod(Period.WEEK) : reader;
        PricePanel panel = reader.read(Stream.of("2", "3", "4")
                .map(month -> Panels.resource("cases/" + file.replace("[234]", month)))
                .distinct()
                .toList());
        return (quantity.contains("without_flagged_sales") ? panel.withoutFlaggedSales() : panel).changes();
    }

    private static double measure(PanelChanges changes, String quantity) {
        return switch (quantity.split("_", -1)[0]) {
            case "pairs" -> changes.pairs();
            case "changes" -> changes.changedPairs();
            case "frequency" -> changes.moment(Moment.FREQUENCY);
            case "mean" -> changes.moment(Moment.SIZE);
            case "kurtosis" -> changes.moment(Moment.KURTOSIS);
            default -> throw new IllegalArgumentException(quantity);
        };
    }

    @Test
    void realOnsPanelsHaveTheMomentsOfPandas() throws IOException {
        List<NamedCsvRecord> rows = rows(SharedData.file("ons/moments.csv")).stream()
                .filter(row -> !row.getField("case").startsWith("WRONG"))
                .toList();
        assertThat(rows).hasSize(9);
        for (NamedCsvRecord row : rows) {
            String file = row.getField("file");
            String steps = row.getField("case");
            PanelReader reader = PanelReader.standard();
            reader = steps.contains("keep first") ? reader.keepingFirstDuplicate() : reader;
            reader = file.contains("lightbulbs") ? reader.withPeriod(Period.MONTH) : reader;
            PricePanel panel = reader.read(SharedData.file("ons/" + file));
            panel = steps.contains("S flag") ? panel.withoutFlaggedSales() : panel;
            panel = steps.contains("V filter") ? panel.withoutVShapedSales() : panel;
            for (String quantity : List.of("pairs", "changes", "frequency", "mean_abs_size", "kurtosis")) {
                assertThat(measure(panel.changes(), quantity))
                        .as("%s, %s: %s", file, steps, quantity)
                        .isCloseTo(
                                Double.parseDouble(row.getField(quantity)),
                                within(quantity.equals("kurtosis") ? 5e-5 : 5e-7));
            }
        }
    }

    @Test
    void namingTooFewIdentifiersDoesNotMergeTheRegionsOfRealQuotes() {
        PricePanel panel = PanelReader.standard()
                .withProduct("item")
                .withOutlet("shop")
                .withPeriod(Period.MONTH)
                .read(SharedData.file("ons/ons-lightbulbs.csv"));
        assertThat(panel.changes().pairs()).isEqualTo(25_994);
        assertThat(panel.warnings()).singleElement().asString().contains("\"region\" was added");
    }

    @Test
    void theResultSaysWhatWasApplied() {
        assertThat(PricePanel.read(Panels.resource("cases/dominicks-movement.csv"))
                        .toString())
                .contains("Dominick's", "\"OK\" is \"1\"", "divided by \"QTY\"");
        PricePanel ons = PricePanel.read(Panels.resource("cases/ons-quotes.csv"));
        assertThat(ons.toString()).contains("ONS", "\"VALIDITY\" is \"3\" or \"4\"", "\"INDICATOR_BOX\" is \"S\"");
        assertThat(ons.count(Tally.NOT_KEPT)).isEqualTo(3);
        assertThat(ons.warnings()).singleElement().asString().contains("\"N\"", "withNewItem");
    }

    @Test
    void theNewOnsLayoutGivesWhatTheOldDoes(@TempDir Path folder) throws IOException {
        Path old = Panels.resource("cases/ons-quotes.csv");
        String text = Files.readString(old)
                .replace("ITEM_ID,ITEM_DESC", "CS_ID,CS_DESC")
                .replaceAll("(EACH|STEEL\"),[34],", "$1,TRUE,")
                .replaceAll("(EACH|STEEL\"),\\d,", "$1,FALSE,");
        PricePanel panel = PricePanel.read(Files.writeString(folder.resolve("new.csv"), text));
        assertThat(panel.withoutSales().changes().targets(Moment.FREQUENCY, Moment.SIZE))
                .isEqualTo(PricePanel.read(old).withoutSales().changes().targets(Moment.FREQUENCY, Moment.SIZE));
    }

    @Test
    void theUserOverridesALayout() {
        Path ons = Panels.resource("cases/ons-quotes.csv");
        assertThat(PanelReader.standard().ignoring("validity").read(ons).count(Tally.NOT_KEPT))
                .isZero();
        assertThat(PanelReader.standard()
                        .keeping("VALIDITY", "2", "3", "4")
                        .read(ons)
                        .quotes())
                .isEqualTo(46);
        assertThat(PanelReader.standard()
                        .withSale("indicator_box")
                        .read(ons)
                        .withoutFlaggedSales()
                        .changes()
                        .changedPairs())
                .isEqualTo(8);
        assertThat(PanelReader.standard()
                        .withPrice("PROFIT")
                        .read(Panels.resource("cases/dominicks-movement.csv"))
                        .toString())
                .doesNotContain("divided");
    }
}
