package org.menucost.models.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.menucost.api.Period;

/** Panels and series read a column of dates alike. */
class DatesTest {
    @TempDir
    Path folder;

    private Path file(String heading, String dates) {
        String[] each = dates.split(" ", -1);
        return Panels.file(
                folder,
                "item;price;" + heading + " "
                        + IntStream.range(0, each.length)
                                .mapToObj(i -> "a;" + (1 + i / 2) + ";" + each[i])
                                .collect(Collectors.joining(" ")));
    }

    private void assertConsecutive(Path file, FileFormat format, Period period, String first) {
        PricePanel panel = PanelReader.standard().withFormat(format).read(file);
        Series series = MacroData.read(file, format).series("price");
        assertThat(panel.period()).isEqualTo(period);
        assertThat(series.spacing()).isEqualTo(Spacing.of(period));
        assertThat(panel.changes().pairs() + 1).isEqualTo(panel.quotes()).isEqualTo(series.size());
        assertThat(series.label(0)).isEqualTo(first);
        assertThat(panel.toString()).contains(", " + first + " to ");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "date | 1990:3 1990:4 1991:1 | QUARTER | 1990Q3",
                "date | 1990:03 1990:04 1991:01 | QUARTER | 1990Q3",
                "date | 1990.4 1991.1 1991.2 | QUARTER | 1990Q4",
                "quarter | 1.9904E+04 1.9911E+04 | QUARTER | 1990Q4",
                "date | 1990-4 1991-1 | QUARTER | 1990Q4",
                "quarter | 1990:1 1990:2 | QUARTER | 1990Q1",
                "quarter | 199004 199101 199102 | QUARTER | 1990Q4",
                "quarter | 1990-01 1990-04 | QUARTER | 1990Q1",
                "date | 19901 19902 19903 19904 19911 | QUARTER | 1990Q1",
                "date | 1990.5 1990.75 1991.0 1991.25 | QUARTER | 1990Q3",
                "date | 1990.917 1991 1991.083 | MONTH | 1990-12",
                "date | 1990:4 1990:5 | MONTH | 1990-04",
                "date | 1990.09 1990.1 1990.11 | MONTH | 1990-09",
                "date | 1811 1812 1901 | MONTH | 2018-11",
                "date | 21550 21581 21609 | MONTH | 2019-01",
                "date | 21580 21608 21639 | MONTH | 2019-01",
                "date | -31 0 31 60 | MONTH | 1959-12",
                "date | 21916 21947 21976 | MONTH | 1960-01",
                "date | 43496 43524 43555 | MONTH | 2019-01",
                "week | 43466 43473 43480 | WEEK | 2019-01-01",
                "date | 201950 201951 201952 202001 | WEEK | 2019-12-09",
                "week | 1951 1952 2001 | WEEK | 2019-12-16",
                "week | 9952 0001 0002 | WEEK | 1999-12-27",
                "wm_yr_wk | 11352 11353 11401 | WEEK | 2013-12-16",
                "week | 202052 202101 202102 | WEEK | 2020-12-21",
                "week | 202052 202053 202101 | WEEK | 2020-12-21",
                "week | 202052 202100 202101 | WEEK | 2020-12-21",
                "year;week | 2017;52 2017;53 2018;1 | WEEK | 2017-12-18",
                "year;period | 2019;Q04 2020;Q01 | QUARTER | 2019Q4",
                "year;month;day | 2019;12;31 2020;1;1 2020;1;2 | DAY | 2019-12-31",
                "scraped_at | 2019-12-31T23:59:59Z 2020-01-01T00:00:01.5+01:00 | DAY | 2019-12-31"
            })
    void datesThatSettleThemselves(String heading, String dates, Period period, String first) {
        assertConsecutive(file(heading, dates), FileFormat.detected(), period, first);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1990:1 1990:2 1990:3 | a month or a quarter",
                "199001 199002 199003 199004 199101 | a month or a quarter",
                "19901 19902 | a year and its quarter",
                "21552 21559 21566 | withStataDates",
                "201911 201912 201913 | \"201913\" is not a date",
                "19901 19902 19903 19904 19911 Total | \"Total\" is not a date",
                "43466 43497 43525 12 | \"12\" is not a date",
                "7 8 9 | without saying how long"
            })
    void datesThatDoNotAreAskedAbout(String dates, String question) {
        Path file = file("date", dates);
        assertThatThrownBy(() -> PricePanel.read(file)).hasMessageContaining(question);
        assertThatThrownBy(() -> MacroData.read(file)).hasMessageContaining(question);
    }

    @Test
    void anOptionAnswers() {
        assertConsecutive(
                file("date", "21552 21559"), FileFormat.detected().withStataDates(), Period.WEEK, "2019-01-03");
        assertConsecutive(
                file("date", "21552 21559"), FileFormat.detected().withExcelDates(), Period.WEEK, "1959-01-02");
        assertConsecutive(file("month", "708 709"), FileFormat.detected().withStataDates(), Period.MONTH, "2019-01");
        Path open = file("date", "1990:1 1990:2");
        assertThat(PanelReader.standard()
                        .withPeriod(Period.QUARTER)
                        .read(open)
                        .changes()
                        .pairs())
                .isEqualTo(1);
        assertThat(MacroReader.standard()
                        .withSpacing(Spacing.MONTHLY)
                        .read(open)
                        .series("price")
                        .lastDate())
                .isEqualTo("1990-02-01");
    }

    @Test
    void workingDaysTellStatasDaysFromExcels() {
        String days = LocalDate.of(2019, 1, 7)
                .datesUntil(LocalDate.of(2019, 1, 26))
                .filter(day -> day.getDayOfWeek().getValue() < 6)
                .map(day -> Long.toString(day.toEpochDay() + 3653))
                .collect(Collectors.joining(" "));
        assertThat(MacroData.read(file("date", days)).firstDate()).isEqualTo("2019-01-07");
    }

    @Test
    void aWeekThatIsoHasAndTheFileLacksIsAGapOnlyInIsoSpelling() {
        assertThat(PricePanel.read(file("date", "2020-W52 2021-W01 2021-W02"))
                        .changes()
                        .pairs())
                .isEqualTo(1);
        assertThat(PricePanel.read(file("week", "1850 1851 1852 1902"))
                        .changes()
                        .pairs())
                .isEqualTo(2);
    }
}
