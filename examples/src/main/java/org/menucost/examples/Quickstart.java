package org.menucost.examples;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.menucost.api.AccuracyException;
import org.menucost.api.Calibration;
import org.menucost.api.ConvergenceException;
import org.menucost.api.InvalidInputException;
import org.menucost.api.MenuCostException;
import org.menucost.api.Moment;
import org.menucost.api.PriceChanges;
import org.menucost.api.Table;
import org.menucost.api.Targets;
import org.menucost.api.UnreachableTargetException;
import org.menucost.models.Models;
import org.menucost.models.data.PriceChangeFiles;
import org.menucost.models.pricing.PricingModel;
import org.menucost.models.pricing.PricingResponse;
import org.menucost.solvers.kernel.Kernel;

/** Calibrates a model in one call: {@code mvn -q -Pquickstart [-Dchanges=FILE -Dfrequency=0.205 [-Dsize=0.1] | -Dprices=FILE]}. */
public final class Quickstart {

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
            System.err.println(String.valueOf(e.getMessage()).replace("PriceChanges.rescaledTo", "-Dsize"));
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
        PriceChanges read = sampleOrHistogram(file);
        PriceChanges data = System.getProperty("size", "").isEmpty()
                ? read
                : read.rescaledTo(number("size", Moment.SIZE, "Give the mean absolute log change, as in -Dsize=0.1."));
        System.out.println(data);
        Targets whole = Targets.of(Moment.FREQUENCY, frequency).and(data);
        try {
            calibrate(Targets.of(Moment.FREQUENCY, frequency)
                    .and(Moment.SIZE, data.moment(Moment.SIZE))
                    .and(Moment.KURTOSIS, data.moment(Moment.KURTOSIS)));
        } catch (UnreachableTargetException | ConvergenceException | AccuracyException miss) {
            DistributionQuickstart.explain(miss);
        }
        DistributionQuickstart.fit(whole);
    }

    private static PriceChanges sampleOrHistogram(Path file) {
        try {
            return PriceChangeFiles.sample(file);
        } catch (InvalidInputException refusal) {
            if (String.valueOf(refusal.getMessage()).contains("PriceChangeFiles.histogram")) {
                return PriceChangeFiles.histogram(file);
            }
            throw refusal;
        }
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
        return number(
                "frequency",
                Moment.FREQUENCY,
                "A list of changes does not say how often prices change. Give the monthly share, as in -Dfrequency=0.205.");
    }

    private static double number(String property, Moment moment, String remedy) {
        String text = System.getProperty(property, "");
        try {
            return moment.range().check("-D" + property, Double.parseDouble(text));
        } catch (NumberFormatException e) {
            throw new InvalidInputException("-D" + property + " was \"" + text + "\". " + remedy, e);
        }
    }
}
