package org.menucost.benchmarks;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.menucost.api.WholeFile;

/** Writes the scanner files that both sides read: 50 or 120 months of 100 outlets, month after month, with sales and gaps. */
final class QuoteFiles {
    private static final int MONTHS = 50;
    private static final int OUTLETS = 100;
    private static final double MISSING = 0.03;
    private static final int FILES = 120;
    private static final LocalDate FIRST = LocalDate.of(2015, 1, 1);
    private static final byte[] HEADER = "date,product,outlet,price,sale\n".getBytes(StandardCharsets.UTF_8);

    private final SplittableRandom random;
    private final int[] cents;
    private int rowsLeft;

    private QuoteFiles(int millions, int months) {
        random = new SplittableRandom(millions);
        rowsLeft = millions * 1_000_000;
        cents = random.ints((long) (rowsLeft / (1 - MISSING) / months) + 1, 99, 2000)
                .toArray();
    }

    /** Returns where the file lies, seen from the project's root. price_panels.py looks in the same place. */
    static Path path(int millions) {
        return Path.of("menucost-benchmarks", "target", "quotes-" + millions + "m.csv");
    }

    /** Returns the folder that holds about ten million quotes in a file for each month. */
    static Path folder() {
        return path(10).resolveSibling("quotes-10m-by-month");
    }

    static void write(int millions) {
        QuoteFiles panel = new QuoteFiles(millions, MONTHS);
        WholeFile.write(path(millions), out -> {
            out.write(HEADER);
            for (int month = 0; panel.rowsLeft > 0; month++) {
                panel.writeMonth(month, out);
            }
        });
    }

    static void writeFolder() {
        try {
            Files.createDirectories(folder());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        QuoteFiles panel = new QuoteFiles(10, FILES);
        IntStream.range(0, FILES)
                .forEach(month -> WholeFile.write(folder().resolve(FIRST.plusMonths(month) + ".csv"), out -> {
                    out.write(HEADER);
                    panel.writeMonth(month, out);
                }));
    }

    private void writeMonth(int month, OutputStream out) throws IOException {
        String date = FIRST.plusMonths(month).toString();
        for (int item = 0; item < cents.length && rowsLeft > 0; item++) {
            if (random.nextDouble() < 0.13) {
                double change = (random.nextBoolean() ? 0.1 : -0.1) * random.nextExponential();
                cents[item] = Math.max(10, (int) Math.round(cents[item] * Math.exp(change)));
            }
            if (random.nextDouble() >= MISSING) {
                out.write(row(date, item, cents[item], random).getBytes(StandardCharsets.UTF_8));
                rowsLeft--;
            }
        }
    }

    private static String row(String date, int item, int regular, SplittableRandom random) {
        boolean sale = random.nextDouble() < 0.08;
        boolean flagged = sale && random.nextDouble() < 0.75;
        BigDecimal price = BigDecimal.valueOf(sale ? regular * 4L / 5 : regular, 2);
        return date + "," + (100_000 + item / OUTLETS) + "," + (1 + item % OUTLETS) + "," + price
                + (flagged ? ",1\n" : ",0\n");
    }
}
