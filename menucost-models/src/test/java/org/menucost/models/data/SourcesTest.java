package org.menucost.models.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Moment;
import org.menucost.api.Period;
import org.menucost.api.Targets;

/** One panel gives the same numbers from many files, a wide file, a database and memory. */
class SourcesTest {
    private static final Path CSV = Panels.resource("saved/quotes.csv");

    @TempDir
    Path folder;

    static Targets moments(PricePanel panel) {
        return panel.changes().targets(Moment.FREQUENCY, Moment.SIZE, Moment.KURTOSIS);
    }

    static void assertIsTheCsv(PricePanel panel) {
        for (UnaryOperator<PricePanel> step :
                List.<UnaryOperator<PricePanel>>of(UnaryOperator.identity(), PricePanel::withoutFlaggedSales)) {
            PanelChanges changes = step.apply(panel).changes();
            PanelChanges expected = step.apply(PricePanel.read(CSV)).changes();
            assertThat(changes.moments().numbers("value"))
                    .containsExactly(expected.moments().numbers("value"), within(1e-13));
            assertThat(changes.by(Grouping.PRODUCT)).containsOnlyKeys("Cr\u00e8me", "Tea", "Rye");
            assertThat(changes.toString()).contains("monthly, 2019-10 to 2020-05");
            assertThat(changes.warnings()).isEmpty();
        }
    }

    private static Stream<String[]> rows() throws IOException {
        return Files.readAllLines(CSV).stream().skip(1).map(line -> line.split(",", -1));
    }

    /** Writes a file for each value of a column, with the columns in the given order. */
    private void split(int by, String name, String header, int... order) throws IOException {
        for (Map.Entry<String, List<String[]>> part :
                rows().collect(Collectors.groupingBy(row -> row[by])).entrySet()) {
            Files.write(
                    folder.resolve(name.formatted(part.getKey().replaceFirst("-01$", ""))),
                    Stream.concat(
                                    Stream.of(header),
                                    part.getValue().stream()
                                            .map(row -> IntStream.of(order)
                                                    .mapToObj(i -> row[i])
                                                    .collect(Collectors.joining(","))))
                            .toList());
        }
    }

    @Test
    void aFolderOfMonthsIsOnePanelThoughOneIsSavedAnotherWay() throws IOException {
        split(2, "prices-%s.csv", "product,store,date,price,sale", 0, 1, 2, 3, 4);
        Files.writeString(folder.resolve("README.txt"), "Made-up quotes");
        Path other = folder.resolve("prices-2020-02.csv");
        Files.writeString(
                other,
                Files.readString(other)
                        .replace(',', ';')
                        .replace('.', ',')
                        .replace("2020-02-01", "202002")
                        .replace(";300;", ";300.0;"),
                StandardCharsets.UTF_16);
        List<Double> shares = new ArrayList<>();
        assertIsTheCsv(PanelReader.standard()
                .withProgress((task, done, total) -> shares.add((double) done / total))
                .read(folder));
        assertThat(shares).isSorted().hasSize(8).endsWith(1.0);
        Files.writeString(folder.resolve("2018.zip"), "");
        assertThat(PricePanel.read(folder).warnings())
                .singleElement()
                .asString()
                .contains("2018.zip");
    }

    @Test
    void aFilesNameMayGiveItsDate() throws IOException {
        split(2, "survey_%s_final.csv", "sale,price,store,product", 4, 3, 1, 0);
        assertIsTheCsv(PricePanel.read(folder));
    }

    @Test
    void aFilesNameMayGiveItsShop() throws IOException {
        split(1, "shop %s.csv", "product,date,price,sale", 0, 2, 3, 4);
        assertThatThrownBy(() -> PricePanel.read(folder)).hasMessageContaining("\"file name\" would end 100%");
        assertIsTheCsv(PanelReader.standard().withOutlet("file name").read(folder));
    }

    @Test
    void filesThatDoNotFitTogetherAreNamed() throws IOException {
        Path first = Files.writeString(folder.resolve("a.csv"), "item,month,price,sale\na,1,1,0\n");
        Path second = Files.writeString(folder.resolve("b.csv"), "upc,month,price\na,2,1\n");
        assertThatThrownBy(() -> PricePanel.read(folder)).hasMessageContainingAll("b.csv", "sale", "a.csv");
        assertThat(PanelReader.standard()
                        .ignoring("sale")
                        .read(List.of(first, second))
                        .warnings())
                .singleElement()
                .asString()
                .contains("\"item\"", "\"upc\"");
        Files.writeString(second, "item,month,price,sale\na,2,1,0\na,3,1,0\na,x,1,0\n");
        assertThatThrownBy(() -> PricePanel.read(folder)).hasMessageContaining("b.csv, line 4");
        assertThatThrownBy(() -> PanelReader.standard().read(List.of())).hasMessageContaining("empty");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "name,2019-11,2019-12,2020-01",
                ",Nov-19,Dec-19,Jan-20",
                "id,price201911,price201912,price202001",
                "sku,month1,month2,month3"
            })
    void aWidePanelHasAColumnForEachDate(String header) {
        PanelChanges changes = PricePanel.read(Panels.file(folder, header + " a,1,1,2 b,,3,3 c,5,5"))
                .changes();
        assertThat(List.of(changes.period(), changes.pairs(), changes.changedPairs()))
                .containsExactly(Period.MONTH, 4, 1);
    }

    @Test
    void columnsInMemoryMayBeArraysOrLists() throws IOException {
        Map<String, Object> columns = new HashMap<>(Map.of(
                "product", rows().map(row -> row[0]).toArray(String[]::new),
                "store", rows().mapToLong(row -> Long.parseLong(row[1])).toArray(),
                "date",
                        rows().map(row -> YearMonth.from(LocalDate.parse(row[2])))
                                .toList(),
                "price",
                        rows().map(row -> row[3].isEmpty() ? null : Float.valueOf(row[3]))
                                .toList(),
                "sale", rows().map(row -> row[4].equals("1")).toList()));
        assertIsTheCsv(PanelReader.standard().read(columns));
        columns.put("store", new int[3]);
        assertThatThrownBy(() -> PanelReader.standard().read(columns))
                .hasMessageContainingAll("\"store\" has 3 values", "72");
    }

    @Test
    void duckDbQueriesAParquetFile() throws SQLException {
        String parquet = "'" + folder.resolve("quotes.parquet") + "'";
        try (Connection database = DriverManager.getConnection("jdbc:duckdb:");
                Statement sql = database.createStatement()) {
            sql.execute("COPY (FROM read_csv('" + CSV + "')) TO " + parquet);
            for (String columns : List.of(
                    "*",
                    "product, store::DECIMAL(9, 2) AS store, date::TIMESTAMP AS date, price::DECIMAL(9, 2) AS price, sale = 1 AS sale",
                    "product, store, year(date) AS year, month(date) AS month, price::FLOAT AS price, sale")) {
                try (ResultSet rows = sql.executeQuery("SELECT " + columns + " FROM " + parquet)) {
                    assertIsTheCsv(PanelReader.standard().read(rows));
                }
            }
            assertThatThrownBy(() -> PanelReader.standard()
                            .read(sql.executeQuery("SELECT * RENAME (store AS site) FROM " + parquet)))
                    .hasMessageContaining("\"site\" would end 100%");
            assertThatThrownBy(() -> PanelReader.standard().read(sql.executeQuery("FROM " + parquet + " LIMIT 0")))
                    .hasMessageContaining("no rows");
            ResultSet closed = sql.executeQuery("FROM " + parquet);
            closed.close();
            assertThatThrownBy(() -> PanelReader.standard().read(closed))
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageContaining("open");
        }
        assertThatThrownBy(() -> PricePanel.read(folder.resolve("quotes.parquet")))
                .hasMessageContainingAll("Parquet", "DuckDB");
    }

    @Test
    void whatAListenerThrowsPassesUnchanged() {
        RuntimeException stop = new IllegalStateException("stop");
        Path file = Panels.file(folder, "item,month,price " + "a,1,1 ".repeat(70_000));
        assertThatThrownBy(() -> PanelReader.standard()
                        .withProgress((task, done, total) -> {
                            throw stop;
                        })
                        .read(file))
                .isSameAs(stop);
    }

    @Test
    void aHashMaySeparateColumns() {
        assertThat(PanelReader.standard()
                        .withFormat(FileFormat.detected().withSeparator('#'))
                        .read(Panels.file(folder, "item#month#price a#1#1 a#2#2"))
                        .changes()
                        .pairs())
                .isEqualTo(1);
    }

    @Test
    void opensWhatTheFirstReleaseSerialized() throws IOException, ClassNotFoundException {
        try (ObjectInputStream in = new ObjectInputStream(getClass().getResourceAsStream("data-0.1.0.ser"))) {
            PricePanel panel = (PricePanel) in.readObject();
            assertThat(panel.withoutSales().changes().moment(Moment.SIZE)).isEqualTo(Math.log(4));
            assertThat(panel.warnings()).singleElement().asString().contains("kept apart");
            assertThat(((FileFormat) in.readObject()).dialect())
                    .isEqualTo(FileFormat.detected().withDayFirst().dialect());
            assertThat(((MacroData) in.readObject()).series("X")).isEqualTo(Series.of("x", "2019Q1", 1, 2));
        }
    }
}
