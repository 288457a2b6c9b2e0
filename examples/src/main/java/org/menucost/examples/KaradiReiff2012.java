package org.menucost.examples;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.menucost.api.Moment;
import org.menucost.api.Parameter;
import org.menucost.api.Progress;
import org.menucost.models.Experiments;
import org.menucost.models.Models;
import org.menucost.models.pricing.PricingExperiment;
import org.menucost.models.pricing.PricingModel;
import org.menucost.models.pricing.PricingResponse;
import org.menucost.models.pricing.PricingSteadyState;

/** Tables 1, 2 and 4 to 7 and the figures of Karadi and Reiff (2012). Each model is calibrated afresh to the paper's targets. */
public final class KaradiReiff2012 implements Replication {
    private static final String FAT_TAILS =
            "the printed parameters miss the paper's own frequency (11.6% here), so our fit has a lower cost and a narrower band";
    private static final String GRID = "probably the paper's coarser grid";
    private static final List<Parameter> MENU_COST =
            List.of(Parameter.MENU_COST, Parameter.SHOCK_SD, Parameter.QUIET_CHANCE);
    private static final List<Parameter> CALVO = List.of(Parameter.SHOCK_SD);
    private static final PricingExperiment RISE = Experiments.vatChange(0.20, 0.25);
    private static final PricingExperiment CUT = Experiments.vatChange(0.25, 0.20);
    private static final double[] DECILES = {0.1, 0.25, 0.5, 0.75, 0.9};

    /** Prints the exhibits. */
    public static void main(String[] args) {
        new KaradiReiff2012().print();
    }

    @Override
    public String title() {
        return "Karadi and Reiff (2012), Large Shocks in Menu Cost Models";
    }

    @Override
    public List<Exhibit> exhibits(Optional<Path> data, Progress progress) {
        List<PricingModel> models = fitted(0.95);
        ShockSizeFigures figures = new ShockSizeFigures(models);
        return Figures.collect(
                progress,
                List.of(
                        () -> baseline(models),
                        () -> List.of(smallerRise(models)),
                        () -> List.of(lowPersistence()),
                        () -> List.of(twoProducts()),
                        () -> List.of(announcements(models.get(0))),
                        figures::atZeroInflation,
                        figures::asymmetry,
                        figures::trendInflation));
    }

    private static List<PricingModel> fitted(double persistence) {
        return List.copyOf(Figures.byName(
                        List.of(
                                Models.leptokurtic(),
                                Models.golosovLucas().named("normal"),
                                Models.calvo().named("Calvo")),
                        model -> Hungary.fit(
                                model.withPersistence(persistence),
                                Hungary.TARGETS_2012,
                                model.shocks().parameters().isEmpty() ? 2 : 3))
                .values());
    }

    private static List<Exhibit> baseline(List<PricingModel> models) {
        Checklist parameters = new Checklist()
                .about("leptokurtic", FAT_TAILS)
                .parameters(models.get(0), MENU_COST, 1.23, 4.04, 91.5)
                .about("leptokurtic at the printed parameters", "unknown; an independent solution also gives 11.5")
                .percent("frequency", 13.46, Models.leptokurtic().steadyState().moment(Moment.FREQUENCY), 0.3)
                .about("normal", GRID)
                .parameters(models.get(1), MENU_COST, 2.015, 3.88)
                .about("Calvo", GRID)
                .parameters(models.get(2), CALVO, 7.27);
        Checklist moments = new Checklist();
        moments(
                moments.about("leptokurtic", FAT_TAILS),
                models.get(0),
                3.97,
                56.88,
                7.85,
                87.38,
                25.87,
                7.92,
                43.5,
                5.09,
                5.61,
                7.11,
                11.60,
                19.05);
        moments(
                moments.about("normal", GRID),
                models.get(1),
                1.50,
                29.21,
                10.87,
                65.62,
                19.79,
                10.69,
                54.54,
                7.56,
                8.36,
                9.44,
                10.95,
                12.63);
        moments(
                moments.about(
                        "Calvo", "the paper prints one size for a rise and a cut, which trend inflation sets apart"),
                models.get(2),
                4.55,
                13.46,
                10.58,
                13.91,
                13.46,
                10.58,
                13.91,
                1.20,
                3.40,
                7.40,
                13.80,
                22.00);
        return List.of(
                parameters.titled("Table 1: calibration"), moments.titled("Table 2: matched and unmatched moments"));
    }

    /** The printed numbers are the kurtosis; frequency, size and pass-through of the rise and of the cut; and five quantiles. */
    private static void moments(Checklist list, PricingModel model, double... printed) {
        PricingSteadyState steady = model.steadyState();
        list.add("kurtosis", printed[0], steady.moment(Moment.KURTOSIS), 0.06);
        impact(list, "rise", model.run(RISE), printed[1], printed[2], printed[3]);
        impact(list, "cut", model.run(CUT), printed[4], printed[5], printed[6]);
        for (int k = 0; k < DECILES.length; k++) {
            list.percent(
                    "size at the " + Math.round(100 * DECILES[k]) + "th percentile",
                    printed[7 + k],
                    steady.moment(Moment.sizeQuantile(DECILES[k])),
                    0.4);
        }
    }

    private static void impact(
            Checklist list,
            String change,
            PricingResponse transition,
            double frequency,
            double size,
            double passThrough) {
        list.percent(change + ", frequency", frequency, transition.moment(Moment.FREQUENCY), 2)
                .percent(change + ", size", size, transition.moment(Moment.SIZE), 0.25)
                .percent(change + ", pass-through", passThrough, transition.passThrough(), 3);
    }

    private static Exhibit smallerRise(List<PricingModel> models) {
        double[][] printed = {{31.09, 8.29, 62.64}, {20.55, 10.4, 59.5}, {13.46, 10.19, 13.9}};
        Checklist list = new Checklist();
        for (int k = 0; k < printed.length; k++) {
            impact(
                    list.about(models.get(k).name(), k == 0 ? FAT_TAILS : GRID),
                    "12% to 15%",
                    models.get(k).run(Experiments.vatChange(0.12, 0.15)),
                    printed[k][0],
                    printed[k][1],
                    printed[k][2]);
        }
        return list.titled("Table 4: the rise of 2004");
    }

    private static Exhibit lowPersistence() {
        List<PricingModel> models = fitted(0.7);
        Checklist list = new Checklist();
        moments(
                list.about("leptokurtic", "probably as in Table 1")
                        .parameters(models.get(0), MENU_COST, 1.116, 4.06, 91.2),
                models.get(0),
                3.9809,
                67.66,
                7.86,
                101.54,
                33.02,
                6.53,
                42.37,
                4.94,
                5.40,
                7.11,
                11.55,
                17.05);
        moments(
                list.about("normal", GRID).parameters(models.get(1), MENU_COST, 2.025, 4.98),
                models.get(1),
                1.5865,
                28.42,
                10.69,
                61.20,
                20.30,
                10.76,
                54.11,
                7.58,
                8.28,
                9.32,
                10.89,
                12.75);
        moments(
                list.about("Calvo", GRID).parameters(models.get(2), CALVO, 22.4),
                models.get(2),
                3.4217,
                13.46,
                10.54,
                13.88,
                13.46,
                10.54,
                13.98,
                1.40,
                3.80,
                8.00,
                14.20,
                21.00);
        return list.titled("Table 5: persistence 0.7");
    }

    private static Exhibit twoProducts() {
        PricingModel model = Hungary.fit(Models.midrigan(), Hungary.TARGETS_2012, 3);
        Checklist list = new Checklist()
                .about(
                        "two products",
                        "our two products have random-walk shocks, and the paper's have persistence 0.95");
        // The paper prints the cost of both products together.
        moments(
                list.parameters(model, MENU_COST, 2.75 / 2, 4.415, 91.96),
                model,
                3.978,
                51.96,
                8.36,
                82.54,
                24.44,
                8.42,
                41.22,
                1.39,
                4.21,
                8.27,
                13.22,
                20.09);
        return list.titled("Table 6: two products a firm");
    }

    private static Exhibit announcements(PricingModel model) {
        // The lead; then frequency, size, pass-through and early pass-through of the rise and of the cut.
        double[][] printed = {
            {1, 57.87, 8.10, 92.00, 4.07, 21.09, 8.71, 35.38, 14.60},
            {3, 56.32, 8.40, 92.28, 8.95, 17.38, 9.48, 29.24, 27.19},
            {6, 57.58, 8.42, 94.93, 9.25, 16.83, 9.55, 27.56, 32.74}
        };
        Checklist list = new Checklist();
        for (double[] row : printed) {
            list.about("lead " + (int) row[0], FAT_TAILS);
            for (int at = 1; at < row.length; at += 4) {
                PricingResponse transition = model.run((at == 1 ? RISE : CUT).announced((int) row[0]));
                String change = at == 1 ? "rise" : "cut";
                impact(list, change, transition, row[at], row[at + 1], row[at + 2]);
                list.percent(change + ", early pass-through", row[at + 3], transition.earlyPassThrough(), 3);
            }
        }
        return list.titled("Table 7: announcements");
    }
}
