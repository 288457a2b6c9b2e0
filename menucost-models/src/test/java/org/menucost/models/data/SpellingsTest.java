package org.menucost.models.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.AfterTry;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Period;
import org.menucost.api.Tabular;

/** One panel in every spelling gives the clean file's numbers, and mangled files end in a result or a named error. */
class SpellingsTest {
    private static final List<String> NAMES =
            List.of("Cr\u00e8me, \"bio\"", "M\u00fcsli; 1 kg", "Tea", "007", "7", "Caf\u00e9 au lait");
    private static final List<String> DATES = List.of(
            "yyyy-MM-dd",
            "dd.MM.yyyy",
            "M/d/yyyy",
            "dd/MM/yyyy",
            "d.M.yy",
            "yyyy-MM",
            "yyyyMM",
            "yyyy'M'MM",
            "yyyy'm'M",
            "yyyyMMdd",
            "MMM-yy",
            "ddMMMyyyy",
            "MMMM d, yyyy",
            "yyyy/MM/dd '00:00:00'",
            "yyyy'Q'Q",
            "yyyy-'q'Q");
    private static final List<String> ENCODINGS =
            List.of("UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252", "windows-1250");
    /** Each is a thousands separator, or none, and a decimal mark. */
    private static final List<List<String>> NUMBERS = List.of(
            List.of("", "."),
            List.of("", ","),
            List.of(",", "."),
            List.of(".", ","),
            List.of("\u00a0", ","),
            List.of(" ", ","),
            List.of("'", "."));

    private final Path file = Files.createTempFile("quotes", ".csv");

    SpellingsTest() throws IOException {}

    @AfterTry
    void deleteFile() throws IOException {
        Files.deleteIfExists(file);
    }

    private static <T> T pick(List<T> choices, Random random) {
        return choices.get(random.nextInt(choices.size()));
    }

    private static double[][] prices(Random random) {
        return Stream.of(Panels.calvo(NAMES.size(), 30, random))
                .map(item -> Arrays.stream(item)
                        .map(price -> random.nextInt(20) == 0 ? Double.NaN : Math.rint(price * 11_000) / 100)
                        .toArray())
                .toArray(double[][]::new);
    }

    private static String spell(double[][] prices, String datePattern, Random random) {
        String separator = pick(List.of(",", ";", "\t"), random);
        boolean quoteAll = random.nextBoolean();
        List<String> marks = pick(NUMBERS, random);
        List<Integer> order = new ArrayList<>(List.of(0, 1, 2, 3));
        Collections.shuffle(order, random);
        Function<List<String>, String> line = cells -> order.stream()
                .map(cells::get)
                .map(cell -> quoteAll || cell.contains(separator) || cell.contains("\"")
                        ? '"' + cell.replace("\"", "\"\"") + '"'
                        : cell)
                .collect(Collectors.joining(separator));
        DateTimeFormatter dates = DateTimeFormatter.ofPattern(datePattern, Locale.US);
        List<String> lines = new ArrayList<>(List.of("", separator.repeat(3)));
        for (int item = 0; item < prices.length; item++) {
            for (int t = 0; t < prices[item].length; t++) {
                String price = Double.isNaN(prices[item][t])
                        ? pick(List.of("", "NA", "."), random)
                        : String.format(Locale.ROOT, "%,.2f", prices[item][t])
                                .replace(",", "_")
                                .replace(".", marks.get(1))
                                .replace("_", marks.get(0));
                String date = LocalDate.of(2018, 10, 1)
                        .plusMonths(datePattern.contains("Q") ? 3L * t : t)
                        .format(dates);
                lines.add(line.apply(List.of(NAMES.get(item), "North", date, price)));
            }
        }
        Collections.shuffle(lines, random);
        lines.add(
                0,
                line.apply(pick(
                        List.of(
                                List.of("product", "outlet", "date", "price"),
                                List.of("PRODUCT_ID", "STORE", "TIME", "PRICES"),
                                List.of("Item", "Shop", "Date", "Price (EUR)")),
                        random)));
        lines.addAll(
                0,
                pick(
                        List.of(
                                List.of(),
                                List.of("Prices, 2018; all stores", ""),
                                List.of("Report" + separator.repeat(3), "Date:" + separator + "2021-05-04")),
                        random));
        return String.join(pick(List.of("\n", "\r\n", "\r"), random), lines);
    }

    private static byte[] encode(String text, Random random) throws IOException {
        String encoding = pick(ENCODINGS, random);
        byte[] bytes = ((encoding.startsWith("UTF") && random.nextBoolean() ? "\ufeff" : "") + text)
                .getBytes(Charset.forName(encoding));
        if (random.nextInt(4) > 0) {
            return bytes;
        }
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }

    @Property(seed = "8", tries = 120)
    void everySpellingGivesTheSameMoments(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        double[][] prices = prices(random);
        String datePattern = pick(DATES, random);
        Files.write(file, encode(spell(prices, datePattern, random), random));
        PanelChanges read = PricePanel.read(file).changes();
        PanelChanges clean = PricePanel.of(datePattern.contains("Q") ? Period.QUARTER : Period.MONTH, prices)
                .changes();
        assertThat(read.period()).isEqualTo(clean.period());
        assertThat(read.pairs()).isEqualTo(clean.pairs());
        for (String column : List.of("value", "standard error")) {
            assertThat(read.moments().numbers(column))
                    .containsExactly(clean.moments().numbers(column), within(1e-9));
        }
    }

    @Property(seed = "9", tries = 150)
    void mangledFilesEndInAResultOrANamedError(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        StringBuilder text = new StringBuilder(
                random.nextBoolean()
                        ? spell(prices(random), pick(DATES, random), random)
                        : pick(
                                List.of(
                                        "sasdate,A,B\ntransform,5,2\n3/1/1959,1.5,\n6/1/1959,2,3\n9/1/1959,4,5\n",
                                        "change;count\n-0,1;2\n0,1;5\n0,3;1\n",
                                        "year,week,upc,price,sale,weight\n2019,52,a,1.5,0,2\n2020,1,a,2,1,2\n2020,2,a,3,0,1\n",
                                        "dp\n0.1\n-0.2\n"),
                                random));
        List<String> junk = List.of(
                "",
                "\"",
                ",",
                ";",
                "\n",
                "\0",
                "-",
                ".",
                "0",
                "99999999999",
                "1e999",
                "#",
                "\ud83d",
                " ",
                "/",
                "Q",
                "(");
        for (int edits = 1 + random.nextInt(4); edits > 0; edits--) {
            int at = random.nextInt(Math.min(text.length(), random.nextBoolean() ? 80 : 10_000) + 1);
            text.replace(at, at + random.nextInt(random.nextInt(8) == 0 ? 5000 : 4), pick(junk, random));
        }
        byte[] bytes = encode(text.toString(), random);
        if (bytes.length > 0 && random.nextInt(5) == 0) {
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
        }
        Files.write(file, bytes);
        List<Function<Path, Tabular>> readers = List.of(
                path -> PricePanel.read(path).withoutSales().monthly().changes().moments(),
                MacroData::read,
                PriceChangeFiles::sample,
                PriceChangeFiles::histogram);
        for (Function<Path, Tabular> reader : readers) {
            try {
                assertThat(reader.apply(file).toTable().rows()).isNotEmpty();
            } catch (InvalidInputException named) {
                assertThat(named).hasMessageContaining(file.toString());
            }
        }
    }

    @Property(seed = "10", tries = 5)
    void numbersAreReadToTheLastBit(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        double[] values = random.doubles(2000)
                .map(u -> (u - 0.5) * Math.pow(10, random.nextInt(-4, 9)))
                .toArray();
        Files.write(
                file,
                Stream.concat(
                                Stream.of("date,x"),
                                IntStream.range(0, values.length)
                                        .mapToObj(i -> LocalDate.ofEpochDay(i) + "," + values[i]))
                        .toList());
        assertThat(MacroData.read(file).series("x").values()).containsExactly(values);
    }
}
