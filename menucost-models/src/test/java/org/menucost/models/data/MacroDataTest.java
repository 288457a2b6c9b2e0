package org.menucost.models.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.menucost.models.SharedData;

class MacroDataTest {
    @TempDir
    Path folder;

    private MacroData read(String text) throws IOException {
        return MacroData.read(Files.writeString(folder.resolve("macro.csv"), text));
    }

    @ParameterizedTest
    @CsvSource({
        "DGS10.csv, DGS10, DAILY, 1962-01-02, 2024-09-30, 16370, 697",
        "CPIAUCSL.csv, CPIAUCSL, MONTHLY, 1990-01-01, 2026-03-01, 435, 1",
        "GDPC1.csv, GDPC1, QUARTERLY, 1990-01-01, 2026-01-01, 145, 0",
        "fred-qd-six-columns.csv, GDPC1, QUARTERLY, 1959-01-01, 2024-10-01, 264, 0",
        "fred-qd-six-columns.csv, MORTGAGE30US, QUARTERLY, 1971-04-01, 2024-10-01, 215, 0"
    })
    void readsDownloads(
            String file, String name, Spacing spacing, LocalDate first, LocalDate last, int size, int missing) {
        Series series = MacroData.read(SharedData.file("as-downloaded/" + file)).series(name);
        assertThat(List.of(series.spacing(), series.firstDate(), series.lastDate(), series.size(), series.count()))
                .isEqualTo(List.of(spacing, first, last, size, size - missing));
    }

    @Test
    void fredQdGivesTheSeriesOfTheTidyFile() {
        MacroData tidy = MacroData.read(SharedData.file("us-quarterly.csv"));
        MacroData raw = MacroData.read(SharedData.file("as-downloaded/fred-qd-six-columns.csv"));
        tidy.names().forEach(name -> assertThat(raw.series(name)).isEqualTo(tidy.series(name)));
        assertThat(tidy.series("CUSR0000SA0L2").log().difference().value("1962Q1"))
                .isCloseTo(0.00628933, within(1e-8));
    }

    @Test
    void appliesTheTransformCodesOfFredMd() throws IOException {
        MacroData data =
                read("sasdate,A,B,C\nTransform:,5,2,7\n11/1/1959,1,1,1\n12/1/1959,2,4,2\n1/1/1960,8,9,6\n,,,\n");
        assertThat(data.transformed("a").values())
                .containsExactly(new double[] {Math.log(2), Math.log(4)}, within(1e-15));
        assertThat(data.transformed("B")).isEqualTo(Series.of("B", "1959-12", 3, 5));
        assertThat(data.transformed("C")).isEqualTo(Series.of("C", "1960-01", 1));
    }

    @Test
    void sortsRowsAndMarksSkippedPeriods() throws IOException {
        assertThat(read("Quarter;x\n2020Q1;4,5\n2019Q2;1\n2019Q3;.\n").series("x"))
                .isEqualTo(Series.of("x", "2019Q2", 1, Double.NaN, Double.NaN, 4.5));
    }

    @Test
    void joinsColumnsOfYearsAndQuarters() throws IOException {
        MacroData data = read("Year,Quarter,x\n2019,4,1\n2020,1,2\n");
        assertThat(data.names()).containsExactly("x");
        assertThat(data.series("x")).isEqualTo(Series.of("x", "2019Q4", 1, 2));
    }

    @Test
    void namesAMissingSeriesAndItsFile() throws IOException {
        MacroData data = read("DATE,GDP,note\n2019-01-01,1,final\n2019-04-01,2,draft\n");
        assertThatThrownBy(() -> data.series("CPI")).hasMessageContainingAll("\"CPI\"", "macro.csv", "\"GDP\"");
        assertThatThrownBy(() -> data.series("note")).hasMessageContainingAll("\"note\"", "macro.csv", "holds text");
    }

    @Test
    void refusesTwoValuesForOneDate() {
        assertThatThrownBy(() -> read("date,x\n2019-01,1\n2019-02,2\n2019-01,3\n"))
                .hasMessageContainingAll("line 4", "2019-01");
    }

    @Test
    void joinsFilesOfDifferentFrequencies() throws IOException {
        MacroData both = read("date,x\n2019-01,1\n2019-02,2\n").and(read("date,x,y\n2019Q1,7,8\n"));
        assertThat(both.series("x")).isEqualTo(Series.of("x", "2019-01", 1, 2));
        assertThat(both.series("y")).isEqualTo(Series.of("y", "2019Q1", 8));
    }
}
