package org.menucost.benchmarks;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.SplittableRandom;
import org.menucost.api.WholeFile;

/** Writes the scanner files that both sides read: 50 months of 100 outlets, month after month, with sales and gaps. */
final class QuoteFiles {
    private static final int MONTHS = 50;
    private static final int OUTLETS = 100;
    private static final double MISSING = 0.03;

    private QuoteFiles() {}

    /** Returns where the file lies, seen from the project's root. price_panels.py looks in the same place. */
    static Path path(int millions) {
        return Path.of("menucost-benchmarks", "target", "quotes-" + millions + "m.csv");
    }

    static void write(int millions) {
        WholeFile.write(path(millions), out -> {
            SplittableRandom random = new SplittableRandom(millions);
            int rows = millions * 1_000_000;
            int[] cents = random.ints((long) (rows / (1 - MISSING) / MONTHS) + 1, 99, 2000)
                    .toArray();
            out.write("date,product,outlet,price,sale\n".getBytes(StandardCharsets.UTF_8));
            for (int month = 0; rows > 0; month++) {
                String date = LocalDate.of(2015, 1, 1).plusMonths(month).toString();
                for (int item = 0; item < cents.length && rows > 0; item++) {
                    if (random.nextDouble() < 0.13) {
                        double change = (random.nextBoolean() ? 0.1 : -0.1) * random.nextExponential();
                        cents[item] = Math.max(10, (int) Math.round(cents[item] * Math.exp(change)));
                    }
                    if (random.nextDouble() >= MISSING) {
                        out.write(row(date, item, cents[item], random).getBytes(StandardCharsets.UTF_8));
                        rows--;
                    }
                }
            }
        });
    }

    private static String row(String date, int item, int regular, SplittableRandom random) {
        boolean sale = random.nextDouble() < 0.08;
        boolean flagged = sale && random.nextDouble() < 0.75;
        BigDecimal price = BigDecimal.valueOf(sale ? regular * 4L / 5 : regular, 2);
        return date + "," + (100_000 + item / OUTLETS) + "," + (1 + item % OUTLETS) + "," + price
                + (flagged ? ",1\n" : ",0\n");
    }
}
