package org.menucost.examples;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.menucost.api.Calibration;
import org.menucost.api.InvalidInputException;
import org.menucost.api.MenuCostException;
import org.menucost.api.Moment;
import org.menucost.api.PriceChanges;
import org.menucost.api.Table;
import org.menucost.api.Targets;
import org.menucost.models.Models;
import org.menucost.models.data.PriceChangeFiles;
import org.menucost.models.pricing.PricingModel;
import org.menucost.models.pricing.PricingResponse;
import org.menucost.solvers.kernel.Kernel;

/** Calibrates a model in one call: {@code mvn -q -Pquickstart [-Dchanges=FILE -Dfrequency=0.205 | -Dprices=FILE]}. */
public final class Quickstart {
    private static final int BINS = 21;
    private static final int BAR_PER_SHARE = 150;

    private Quickstart() {}

    /** Runs the quickstart, and exits with 1 after printing the cause if its input is bad. */
    public static void main(String[] args) {
        String changes = System.getProperty("changes", "");
        String prices = System.getProperty("prices", "");
        String mod = System.getProperty("mod", "");
        try {
            if (!mod.isEmpty()) {
                ModQuickstart.run(Path.of(mod));
            } else if (!prices.isEmpty()) {
                PanelQuickstart.run(Path.of(prices), System.getProperty("period", ""));
            } else if (!changes.isEmpty()) {
                fromChanges(Path.of(changes), frequency());
            } else {
                hungary();
            }
        } catch (MenuCostException e) {
            System.err.println(e.getMessage());
            System.exit(1);
        }
    }

    private static void hungary() {
        PricingModel model = calibrate(Hungary.TARGETS_2015.only(Moment.FREQUENCY, Moment.SIZE, Moment.KURTOSIS));
        List<PricingModel> models = List.of(
                model, Models.karadiReiff().calibrate(Hungary.TARGETS_2015).model());
        List<PricingResponse> rise =
                models.stream().map(Hungary.ANNOUNCED_RISE::runOn).toList();
        List<PricingResponse> cut =
                models.stream().map(Hungary.ANNOUNCED_CUT::runOn).toList();
        System.out.println(Table.titled("Hungary's VAT changes of 2006, in the month they took effect")
                .columns("change", "quantity", "midrigan", "karadi-reiff", "data")
                .row(
                        "15% to 20%, announced 3 months ahead",
                        "pass-through", rise.get(0).passThrough(), rise.get(1).passThrough(), 0.99)
                .row(
                        "",
                        "frequency",
                        rise.get(0).moment(Moment.FREQUENCY),
                        rise.get(1).moment(Moment.FREQUENCY),
                        0.62)
                .row(
                        "25% to 20%, announced 5 months ahead",
                        "pass-through", cut.get(0).passThrough(), cut.get(1).passThrough(), 0.33)
                .row(
                        "",
                        "frequency",
                        cut.get(0).moment(Moment.FREQUENCY),
                        cut.get(1).moment(Moment.FREQUENCY),
                        0.27)
                .note(
                        "midrigan's Poisson shocks overstate the asymmetry. karadi-reiff also matches the spread of price changes.")
                .build());
    }

    private static void fromChanges(Path file, double frequency) {
        PriceChanges data = PriceChangeFiles.sample(file);
        System.out.println(data);
        PricingModel model = calibrate(Targets.of(Moment.FREQUENCY, frequency)
                .and(Moment.SIZE, data.moment(Moment.SIZE))
                .and(Moment.KURTOSIS, data.moment(Moment.KURTOSIS)));
        double reach = Math.ceil(20 * data.moment(Moment.sizeQuantile(0.99))) / 20 * BINS / (BINS - 1);
        Table observed = data.histogram(-reach, reach, BINS);
        double[] fitted =
                model.steadyState().changes().histogram(-reach, reach, BINS).numbers("share");
        Table.Builder table = Table.titled("Share of price changes in each bin")
                .column("change", "log points")
                .columns("data", "", "model", " ");
        for (int bin = 0; bin < BINS; bin++) {
            double share = observed.numbers("share")[bin];
            table.row(
                    observed.numbers("change")[bin],
                    Math.rint(1000 * share) / 1000,
                    bar(share),
                    Math.rint(1000 * fitted[bin]) / 1000,
                    bar(fitted[bin]));
        }
        System.out.println(table.note(
                        "Only frequency, size and kurtosis are matched. Poisson shocks and inflation pile changes up at the edge of the band.")
                .build());
    }

    private static String bar(double share) {
        return "#".repeat((int) Math.round(BAR_PER_SHARE * share));
    }

    private static PricingModel calibrate(Targets targets) {
        long start = System.nanoTime();
        Calibration<PricingModel> fit = Models.midrigan().calibrate(targets);
        double seconds = (System.nanoTime() - start) / 1e9;
        System.out.println(fit);
        System.out.printf(
                Locale.ROOT,
                "Calibrated in %.2f s, with %d solves on the %s kernel.%n%n",
                seconds,
                fit.solves(),
                Kernel.best().name());
        return fit.model();
    }

    private static double frequency() {
        String text = System.getProperty("frequency", "");
        try {
            return Moment.FREQUENCY.range().check("-Dfrequency", Double.parseDouble(text));
        } catch (NumberFormatException e) {
            throw new InvalidInputException(
                    "A list of changes does not say how often prices change, and -Dfrequency was \"" + text
                            + "\". Give the monthly share, as in -Dfrequency=0.205.",
                    e);
        }
    }
}
