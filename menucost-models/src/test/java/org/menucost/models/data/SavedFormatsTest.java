package org.menucost.models.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Moment;

/** Stata and Excel files that pandas wrote, by src/test/python/save_formats.py, and damaged copies of them. */
class SavedFormatsTest {
    @TempDir
    Path folder;

    private static Path saved(String name) {
        return Panels.resource("saved/" + name);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "labels-114.dta",
                "long-strings-117.dta",
                "big-endian-118.dta",
                "long-strings-118.dta",
                "long-strings-119.dta",
                "titled.xlsx"
            })
    void givesWhatTheCsvGives(String name) {
        SourcesTest.assertIsTheCsv(PricePanel.read(saved(name)));
    }

    @Test
    void aStataCodeIsItsLabelOrItsNumber() {
        for (String code : List.of("on offer", "1")) {
            SourcesTest.assertIsTheCsv(
                    PanelReader.standard().withSale("sale", code).read(saved("labels-114.dta")));
        }
    }

    @Test
    void statasWeeksAndQuartersAreDates() {
        assertThat(PricePanel.read(saved("weeks.dta")).changes().pairs()).isEqualTo(3);
        assertThat(MacroData.read(saved("quarters.dta")).series("gdp"))
                .isEqualTo(Series.of("gdp", "1959Q3", 1.5, Double.NaN, 3, 4));
    }

    @Test
    void aWorkbookMayBeWideOrHaveSeveralTables() {
        assertThat(SourcesTest.moments(PricePanel.read(saved("wide.xlsx"))).value(Moment.SIZE))
                .isCloseTo(
                        SourcesTest.moments(PricePanel.read(saved("quotes.csv")))
                                .value(Moment.SIZE),
                        within(1e-15));
        assertThatThrownBy(() -> PricePanel.read(saved("two-tables.xlsx")))
                .hasMessageContainingAll("\"Pilot\", \"Survey\"", "withSheet");
        SourcesTest.assertIsTheCsv(PanelReader.standard()
                .withFormat(FileFormat.detected().withSheet("survey"))
                .read(saved("two-tables.xlsx")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"long-strings-117.dta", "big-endian-118.dta", "titled.xlsx"})
    void aFileCutShortAnywhereIsRefused(String name) throws IOException {
        byte[] whole = Files.readAllBytes(saved(name));
        for (int length = whole.length - 1; length > 11; length -= 97) {
            Path cut = Files.write(folder.resolve(name), Arrays.copyOf(whole, length));
            assertThatThrownBy(() -> PricePanel.read(cut))
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageContainingAll(name, "cut short");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"labels-114.dta", "long-strings-118.dta", "big-endian-118.dta", "titled.xlsx"})
    void aDamagedFileEndsInAPanelOrANamedError(String name) throws IOException {
        Random random = new Random(17);
        int refused = 0;
        for (int i = 0; i < 100; i++) {
            byte[] bytes = Files.readAllBytes(saved(name));
            random.ints(3, 0, bytes.length).forEach(at -> bytes[at] = (byte) random.nextInt());
            try {
                assertThat(PricePanel.read(Files.write(folder.resolve(name), bytes))
                                .quotes())
                        .isPositive();
            } catch (InvalidInputException named) {
                assertThat(named).hasMessageContaining(name);
                refused++;
            }
        }
        assertThat(refused).isPositive();
    }

    @Test
    void aStataFileThatClaimsTooMuchIsRefusedFromItsHeader() throws IOException {
        byte[] whole = Files.readAllBytes(saved("long-strings-118.dta"));
        String text = new String(whole, StandardCharsets.ISO_8859_1);
        Path file = folder.resolve("large.dta");
        Files.write(
                file,
                ByteBuffer.wrap(whole.clone())
                        .order(ByteOrder.LITTLE_ENDIAN)
                        .putLong(text.indexOf("<N>") + 3, 1L << 40)
                        .array());
        assertThatThrownBy(() -> PricePanel.read(file)).hasMessageContaining("cut short");
        Files.write(
                file,
                ByteBuffer.wrap(whole.clone())
                        .order(ByteOrder.LITTLE_ENDIAN)
                        .putShort(text.indexOf("<K>") + 3, (short) 30_000)
                        .array());
        assertThatThrownBy(() -> PricePanel.read(file)).hasMessageContaining("limit of 16384 columns");
    }

    /** Returns a copy of a workbook in which one part has some text, many times over, in place of a mark. */
    private Path swollen(String part, String mark, String text, int times) throws IOException {
        Path file = folder.resolve("large.xlsx");
        try (ZipFile zip = new ZipFile(saved("wide.xlsx").toFile());
                ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(file))) {
            out.setLevel(1);
            for (ZipEntry entry : Collections.list(zip.entries())) {
                String xml = new String(zip.getInputStream(entry).readAllBytes(), StandardCharsets.UTF_8);
                int at = entry.getName().contains(part) ? xml.indexOf(mark) : 0;
                out.putNextEntry(new ZipEntry(entry.getName()));
                out.write(xml.substring(0, at).getBytes(StandardCharsets.UTF_8));
                byte[] filler = text.getBytes(StandardCharsets.UTF_8);
                for (int i = 0; at > 0 && i < times; i++) {
                    out.write(filler);
                }
                out.write(xml.substring(at).getBytes(StandardCharsets.UTF_8));
            }
        }
        return file;
    }

    @Test
    void aWorkbookPastALimitIsRefusedBeforeItIsParsed() throws IOException {
        Path text = swollen("sharedStrings", "</sst>", "<si><t>x</t></si>".repeat(1 << 12), 1 << 11);
        assertThatThrownBy(() -> PricePanel.read(text)).hasMessageContainingAll("limit", "CSV");
        Path rows = swollen("sheet1", "</sheetData>", "<row></row>".repeat(1 << 10), 1100);
        assertThatThrownBy(() -> PricePanel.read(rows)).hasMessageContaining("rows in a sheet");
        Path columns = swollen("sheet1", "</row>", "<c r=\"ZZZZZZ1\"><v>1</v></c>", 1);
        assertThatThrownBy(() -> PricePanel.read(columns)).hasMessageContaining("16384 columns");
    }
}
