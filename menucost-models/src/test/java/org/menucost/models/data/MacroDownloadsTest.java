package org.menucost.models.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Downloads as their publishers write them, with what the small cases leave out. */
class MacroDownloadsTest {
    private static final double NA = Double.NaN;

    @TempDir
    Path folder;

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("macro.csv"), text);
    }

    private MacroData read(String text) throws IOException {
        return MacroData.read(file(text));
    }

    @Test
    void theWorldBanksBulkFileHasMetadataAboveAndEmptyCountries() throws IOException {
        MacroData data = read("""
                "Data Source","World Development Indicators",

                "Last Updated Date","2024-06-28",

                "Country Name","Country Code","Indicator Name","Indicator Code","2018","2019","2020",
                "Eastland","XEA","Inflation (annual %)","FP.X","","","",
                "Northland","XNO","Inflation (annual %)","FP.X","1.5","","2",
                "Southland, Rep.","XSO","Inflation (annual %)","FP.X","","7","8",
                """);
        assertThat(data.names()).containsExactly("Northland", "Southland, Rep.");
        assertThat(data.series("xno")).isEqualTo(Series.of("Northland", "2018", 1.5, NA, 2));
    }

    @Test
    void dataBankHasSeveralIndicatorsAndAFooter() throws IOException {
        MacroData data = read("""
                Country Name,Country Code,Series Name,Series Code,2018 [YR2018],2019 [YR2019]
                Northland,XNO,Inflation,FP.X,1,2
                Northland,XNO,Growth,NY.X,3,..
                Southland,XSO,Inflation,FP.X,5,6
                ,,,,,
                Data from database: World Development Indicators,,,,,
                Last Updated: 06/28/2024,,,,,
                """);
        assertThat(data.names())
                .containsExactly("Northland / Inflation", "Northland / Growth", "Southland / Inflation");
        assertThat(data.series("FP.X / XNO").values()).containsExactly(1, 2);
        assertThat(data.has("XNO")).isFalse();
        assertThatThrownBy(() -> data.series("XNO")).hasMessageContainingAll("fits 2 series", "Northland / Growth");
    }

    @Test
    void sdmxHasNumericAttributesSeveralFrequenciesAndLabelledCodes() throws IOException {
        MacroData data = read("""
                STRUCTURE,ACTION,REF_AREA,FREQ,TIME_PERIOD,OBS_VALUE,OBS_STATUS,UNIT_MULT,DECIMALS
                DATAFLOW,I,XA: Northland,Q,2020-Q2,2,A,0,1
                DATAFLOW,I,XA: Northland,Q,2020-Q1,1,E,0,2
                DATAFLOW,I,XA: Northland,A,2020,9,A,0,1
                DATAFLOW,I,XB: Southland,Q,2021-Q1,4,A,0,1
                """);
        assertThat(data.names()).hasSize(3);
        assertThat(data.series("Northland / Q").named("x")).isEqualTo(Series.of("x", "2020Q1", 1, 2));
        assertThat(data.series("XA / A").spacing()).isEqualTo(Spacing.ANNUAL);
        assertThat(data.series("XB").firstDate()).isEqualTo("2021-01-01");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "REF_AREA,Reference area,MEASURE,Measure,TIME_PERIOD,Time period,OBS_VALUE,Observation value",
                "REF_AREA: Area,a,MEASURE: Measure,b,TIME_PERIOD: Time period,c,OBS_VALUE: Observation value,d",
                "COU,Country,SUBJECT,Subject,TIME,Time,Value,Flag Codes"
            })
    void theOecdPutsLabelsBesideCodes(String header) throws IOException {
        MacroData data = read(header + """

                XNO,Northland,CPI,Prices,2020-Q2,,2,
                XSO,Southland,CPI,Prices,2020-Q1,,3,
                XNO,Northland,CPI,Prices,2020-Q1,,1,
                """);
        assertThat(data.names()).containsExactly("XNO", "XSO");
        assertThat(data.series("Northland / Prices")).isEqualTo(Series.of("XNO", "2020Q1", 1, 2));
    }

    @Test
    void theOnsListsBlocksAndEachSeriesTakesItsShortest() throws IOException {
        Path file = file("""
                "Title","Weights","Index"
                "CDID","AAAA","BBBB"
                "PreUnit","",""
                "Unit","Parts per 1000","2015=100"
                "Release Date","15-01-2025","15-01-2025"
                "Next release","19 February 2025","19 February 2025"
                "Important Notes","",""
                "2022","11","100"
                "2023","12","101"
                "2024","13",""
                "2023 Q1","","102"
                "2023 JAN","","103"
                """);
        assertThat(MacroData.read(file).series("Weights")).isEqualTo(Series.of("AAAA", "2022", 11, 12, 13));
        assertThat(MacroData.read(file).series("bbbb").values()).containsExactly(103);
        assertThat(MacroReader.standard()
                        .withSpacing(Spacing.QUARTERLY)
                        .read(Panels.resource("cases/ons-series.csv"))
                        .series("ZZ01")
                        .size())
                .isEqualTo(8);
    }

    @Test
    void theBlsHasAnnualMeansAmongItsMonthsOrAColumnForEachMonth() throws IOException {
        MacroData flat = read("""
                series_id    \tyear\tperiod\t       value\tfootnote_codes
                CUA          \t2019\tM12\t   1.5\t
                CUA          \t2019\tM13\t   9.0\t
                CUA          \t2020\tM01\t   2.5(P)\tP
                CUB          \t2020\tM01\t   -\t
                CUB          \t2020\tM02\t   4\t
                """);
        assertThat(flat.series("CUA")).isEqualTo(Series.of("CUA", "2019-12", 1.5, 2.5));
        assertThat(flat.series("CUB")).isEqualTo(Series.of("CUB", "2020-02", 4));
        MacroData table = read("""
                Series Id:,CUA
                Years:,2019 to 2020

                Year,Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec,HALF1,HALF2
                2019,1,2,3,4,5,6,7,8,9,10,11,12,3.5,9.5
                2020,13,14
                """);
        assertThat(table.series("CUA"))
                .isEqualTo(Series.of(
                        "CUA",
                        "2019-01",
                        IntStream.rangeClosed(1, 14).asDoubleStream().toArray()));
    }

    @Test
    void anyLongFileIsSplitByTheWordsThatItsDatesNeed() throws IOException {
        MacroData data = read("""
                regime,land,year,gdp,cpi
                boom,North,2019,1,5
                bust,North,2020,2,6
                bust,South,2019,3,7
                bust,South,2020,4,8
                """);
        assertThat(data.names()).containsExactly("North / gdp", "North / cpi", "South / gdp", "South / cpi");
        assertThat(data.series("cpi / south").values()).containsExactly(7, 8);
        assertThat(read("date,state,x\n2019-01,boom,1\n2019-02,bust,2\n").names())
                .containsExactly("x");
    }

    @Test
    void aSlipInALabelSplitsNoSeriesButCodesInAnotherCaseMay() throws IOException {
        String header = "geo,TIME_PERIOD,OBS_VALUE\n";
        assertThat(read(header + "XA.,2019,1\nXA,2020,2\nxa,2021,3\nXA,2022,4\nXB,2019,5\n")
                        .series("XA"))
                .isEqualTo(Series.of("XA", "2019", 1, 2, 3, 4));
        assertThat(read(header + "XA,2019,1\nxa,2019,2\n").names()).containsExactly("XA", "xa");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Report,,,\n,,,\nland,2018,2019,2020\nXA,1,2,3\n",
                "2020,2019,2018,land\n3,2,1,XA\n",
                ",Values,,\nland,2018,2019,2020\nXA,1,2,3\n"
            })
    void aWideFileMayHaveATitleOrItsLabelsLast(String text) throws IOException {
        assertThat(read(text).series("XA")).isEqualTo(Series.of("XA", "2018", 1, 2, 3));
    }

    @Test
    void aFlagFarDownAColumnIsNoBadNumber() throws IOException {
        MacroData data = read("date,x,mark\n"
                + IntStream.range(0, 99)
                        .mapToObj(i -> YearMonth.of(2000, 1).plusMonths(i) + "," + i + (i == 98 ? ",p\n" : ",\n"))
                        .collect(Collectors.joining()));
        assertThat(data.names()).containsExactly("x");
        assertThatThrownBy(() -> data.series("mark")).hasMessageContaining("holds text");
    }

    @Test
    void theUserNamesTheDates() throws IOException {
        Path file = file("date,about,x\n2020-02-14,2019Q4,1\n2020-05-15,2020Q1,2\n");
        assertThat(MacroReader.standard().withDate("about").read(file).series("x"))
                .isEqualTo(Series.of("x", "2019Q4", 1, 2));
        assertThat(MacroReader.standard()
                        .withDate("jahr", "teil")
                        .withSpacing(Spacing.QUARTERLY)
                        .read(file("jahr,teil,x\n2019,4,1\n2020,1,2\n"))
                        .series("x"))
                .isEqualTo(Series.of("x", "2019Q4", 1, 2));
        assertThatThrownBy(() ->
                        MacroReader.standard().withSpacing(Spacing.ANNUAL).read(file("date,x\n2019-01,1\n2019-02,2\n")))
                .hasMessageContaining("Series.to");
    }

    @Test
    void twoFilesOfTheSameCountriesLoseNoSeries() throws IOException {
        String header = "unit,geo,TIME_PERIOD,OBS_VALUE\n";
        MacroData both =
                read(header + "CPI,XA,2020,1\nCPI,XB,2020,2\n").and(read(header + "GDP,XA,2020,3\nGDP,XB,2020,4\n"));
        assertThat(both.names()).containsExactly("XA", "XB", "XA / GDP", "XB / GDP");
        assertThat(both.series("CPI / XB").values()).containsExactly(2);
    }
}
