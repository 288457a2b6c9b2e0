package org.menucost.models.data;

import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.random.RandomGenerator;
import org.menucost.api.Period;
import org.menucost.api.WholeFile;

/** Panels for tests. */
final class Panels {
    private Panels() {}

    /** Writes rows that are given with spaces between them. */
    static Path file(Path folder, String rows) {
        Path file = folder.resolve("quotes.csv");
        WholeFile.write(file, rows.strip().replaceAll("\\s+", "\n") + "\n");
        return file;
    }

    /** Returns a file among the tests' resources. */
    static Path resource(String name) {
        try {
            return Path.of(Panels.class.getResource(name).toURI());
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Returns one item's monthly prices. */
    static PricePanel series(double... prices) {
        return PricePanel.of(Period.MONTH, new double[][] {prices});
    }

    /** Returns Calvo prices whose frequency and size differ between products, so that a product's changes are dependent. */
    static double[][] calvo(int products, int periods, RandomGenerator random) {
        double[][] prices = new double[products][periods];
        for (double[] product : prices) {
            double frequency = random.nextDouble(0.1, 0.5);
            double sd = random.nextDouble(0.05, 0.15);
            product[0] = 10;
            for (int t = 1; t < periods; t++) {
                product[t] = product[t - 1]
                        * (random.nextDouble() < frequency
                                ? Math.exp(
                                        sd * (random.nextDouble(-1.5, 1.5) + random.nextDouble() * random.nextDouble()))
                                : 1);
            }
        }
        return prices;
    }
}
