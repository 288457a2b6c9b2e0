package org.menucost.models.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Moment;
import org.menucost.models.data.internal.source.Limits;

class BadFilesTest {
    @TempDir
    Path folder;

    private PricePanel read(String rows, FileFormat format) {
        return PanelReader.standard().withFormat(format).read(Panels.file(folder, rows));
    }

    private void assertRefused(String rows, String... words) {
        assertThatThrownBy(() -> read(rows, FileFormat.detected()))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll(words);
    }

    @Test
    void aBadValueIsReportedWithItsLineAndColumn() {
        String start = "id,date,price,sale a,2019-01,1.5,0 a,2019-02,1.5,0 a,2019-03,1.5,0 ";
        assertRefused(start + "a,2019-04,abc,0", "quotes.csv, line 5, column 3 (price)", "\"abc\"");
        assertRefused(start + "a,2019-04,\"2,5\",0", "line 5, column 3", "decimal point");
        assertRefused(start + "a,2019-02-30,2,0", "line 5, column 2 (date)", "not a date");
        assertRefused(start + "a,2019-04,2,maybe", "line 5, column 4 (sale)");
        assertRefused(start + ",2019-04,2,0", "line 5, column 1", "no product");
        assertRefused(start + "a,2019-04,2", "line 5", "3 cells");
        assertRefused(start + "a,2019-04,2,5,1", "line 5", "5 cells");
        assertRefused(start + "a,2019-04,2,\"0 a,2019-05,2,0", "line 5", "quote");
    }

    @Test
    void dayAgainstMonthIsSettledByTheFileOrAnOption() {
        String rows = "id,date,price a,01/02/2019,1 a,01/03/2019,2 a,01/04/2019,3";
        assertRefused(rows, "line 2", "01/02/2019", "withDayFirst", "withMonthFirst");
        assertThat(read(rows, FileFormat.detected().withDayFirst()).toString()).contains("2019-02 to 2019-04");
        assertThat(read("id,date,price a,2/6/2019,1 a,2/13/2019,2", FileFormat.detected())
                        .toString())
                .contains("2019-02-06 to 2019-02-13", "month before day");
        assertRefused("id,date,price a,13/2/2019,1 a,2/20/2019,2", "line 3", "same order");
    }

    @Test
    void aThousandsSeparatorIsSettledByTheFileOrAnOption() {
        String rows = "id;month;price a;1;999 a;2;1.998";
        assertRefused(rows, "line 3", "1.998", "withDecimalPoint", "withDecimalComma");
        assertThat(read(rows, FileFormat.detected().withDecimalComma())
                        .changes()
                        .moment(Moment.MEAN_CHANGE))
                .isEqualTo(Math.log(2));
        assertThat(read(rows + " b;1;2,5", FileFormat.detected()).changes().moment(Moment.MEAN_CHANGE))
                .isEqualTo(Math.log(2));
        assertThat(read(rows + " b;1;2.5", FileFormat.detected()).changes().moment(Moment.MEAN_CHANGE))
                .isCloseTo(Math.log(0.002), within(1e-12));
    }

    @Test
    void skipsUnitsRemarksAndRepeatedHeadersAndSaysSo() {
        PricePanel panel = read(
                "sep=; id;month;price ;;EUR a;1;1 a;2;1 a;3;2 id;month;price a;4;2 Source:ours", FileFormat.detected());
        assertThat(panel.quotes()).isEqualTo(4);
        assertThat(panel.toString()).contains("header on line 2", "line 3 skipped as units", "skipped: 2");
    }

    @Test
    void aCodePageDecidesOnlyHowNamesAreSpelled() throws IOException {
        Charset polish = Charset.forName("windows-1250");
        Path file =
                Files.writeString(folder.resolve("pl.csv"), "id,month,price\nmas\u0142o,1,1\nmas\u0142o,2,2\n", polish);
        assertThat(PricePanel.read(file).toString()).contains("withCharset");
        assertThat(PanelReader.standard()
                        .withFormat(FileFormat.detected().withCharset(polish))
                        .read(file)
                        .changes()
                        .by(Grouping.PRODUCT))
                .containsOnlyKeys("mas\u0142o");
    }

    @Test
    void saysWhatAFileIsWhenItIsNotCsv() throws IOException {
        Path workbook = folder.resolve("prices.xlsx");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(workbook))) {
            zip.putNextEntry(new ZipEntry("xl/workbook.xml"));
        }
        assertThatThrownBy(() -> PricePanel.read(workbook)).hasMessageContainingAll("prices.xlsx", "damaged");
        assertThatThrownBy(() -> MacroData.read(folder.resolve("absent.csv")))
                .hasMessageContainingAll("no file", "absent.csv");
        assertThatThrownBy(() -> MacroData.read(folder)).hasMessageContaining("folder");
        assertRefused("<!DOCTYPE html> <p>Not found", "web page");
        assertRefused("", "empty");
        assertRefused("id,date,price", "no rows");
    }

    @Test
    void refusesInputPastItsLimits() throws IOException {
        assertRefused("id,month,price a,1," + "1".repeat(Limits.ROW_LENGTH + 1), "line 2", "limit of 1048576");
        assertRefused("id,month,price a,1,\"" + "1".repeat(3 * Limits.ROW_LENGTH), "line 2", "limit of 1048576");
        assertRefused("x,".repeat(Limits.COLUMNS) + "x", "limit of 16384 columns");
        Path packed = folder.resolve("blank.csv.gz");
        byte[] blanks = (" ".repeat(1 << 16) + "\n").getBytes(StandardCharsets.UTF_8);
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(packed))) {
            for (int i = 0; i < 2000; i++) {
                out.write(blanks);
            }
        }
        assertThatThrownBy(() -> PricePanel.read(packed)).hasMessageContainingAll("limit", "gzip");
        Files.write(packed, Arrays.copyOf(Files.readAllBytes(packed), 200));
        assertThatThrownBy(() -> PricePanel.read(packed)).hasMessageContaining("copied in full");
    }
}
