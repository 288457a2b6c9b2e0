package org.menucost.examples;

import org.menucost.api.Calibration;
import org.menucost.api.MenuCostException;
import org.menucost.api.Period;
import org.menucost.api.Table;
import org.menucost.api.Targets;
import org.menucost.models.Models;
import org.menucost.models.pricing.PricingModel;

/** The quickstart's fit of a rising hazard to a whole distribution of price changes. */
final class DistributionQuickstart {
    private static final int BAR_PER_SHARE = 150;

    private DistributionQuickstart() {}

    /** Prints why three moments were not matched. */
    static void explain(MenuCostException miss) {
        System.out.println(String.valueOf(miss.getMessage()).lines().findFirst().orElseThrow() + "\n");
    }

    static void fit(Targets targets) {
        System.out.println("Fitting a rising hazard to the whole distribution...\n");
        Calibration<PricingModel> fit = Models.karadiReiff()
                .withProducts(1)
                .withPeriod(targets.period().orElse(Period.MONTH))
                .named("a rising hazard with mixed normal shocks")
                .calibrateHazard(targets);
        System.out.println(fit);
        Table both = fit.distributions();
        Table.Builder table = Table.titled("Share of price changes in each bin")
                .column("change", "log points")
                .columns("data", "", "model", " ");
        for (int bin = 0; bin < both.rows().size(); bin++) {
            double data = both.numbers("data")[bin];
            double model = both.numbers("model")[bin];
            table.row(rounded(both.numbers("change")[bin]), rounded(data), bar(data), rounded(model), bar(model));
        }
        both.notes().forEach(table::note);
        System.out.println(table.build());
    }

    private static double rounded(double number) {
        return Math.rint(1000 * number) / 1000;
    }

    private static String bar(double share) {
        return "#".repeat((int) Math.round(BAR_PER_SHARE * share));
    }
}
