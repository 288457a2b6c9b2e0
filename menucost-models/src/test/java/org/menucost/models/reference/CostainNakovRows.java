package org.menucost.models.reference;

import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.menucost.api.Aggregate;
import org.menucost.api.Moment;
import org.menucost.api.Parameter;
import org.menucost.api.Targets;
import org.menucost.models.Experiments;
import org.menucost.models.Models;
import org.menucost.models.pricing.LinearResponse;
import org.menucost.models.pricing.MonetaryCycles;
import org.menucost.models.pricing.PricingModel;
import org.menucost.models.pricing.PricingSteadyState;
import org.menucost.solvers.grid.Ar1;

class CostainNakovRows implements ReferenceFamily {
    private static final double SHOCK = 0.01;
    private static final Map<String, Supplier<PricingModel>> PRESETS = Map.of(
            "pps",
            Models::precautionary,
            "ent",
            Models::entropyCost,
            "fmc",
            Models::costainNakovMenuCost,
            "calvo-cn",
            Models::costainNakovCalvo,
            "ssdp",
            Models::smoothHazard,
            "woodford",
            Models::woodford);
    private static final Map<String, Parameter> PARAMETERS = Map.of(
            "noise",
            Parameter.NOISE,
            "menu_cost",
            Parameter.MENU_COST,
            "rate",
            Parameter.ADJUSTMENT_RATE,
            "shape",
            Parameter.HAZARD_SHAPE,
            "elasticity",
            Parameter.ELASTICITY);
    private static final Map<String, Aggregate> RESPONSES = Map.of(
            "inflation",
            Aggregate.INFLATION,
            "consumption",
            Aggregate.OUTPUT,
            "intensive",
            Aggregate.INTENSIVE_MARGIN,
            "extensive",
            Aggregate.EXTENSIVE_MARGIN,
            "selection",
            Aggregate.SELECTION_MARGIN);

    @Override
    public Set<String> models() {
        return PRESETS.keySet();
    }

    @Override
    public ToDoubleFunction<String> build(ReferenceCase reference) {
        PricingModel model = model(reference);
        double persistence = reference.number("persistence", 0.8);
        PricingSteadyState steady = model.steadyState();
        return quantity -> {
            Matcher numbered = Pattern.compile("(\\w+)_(\\d+)").matcher(quantity);
            if (!numbered.matches() || quantity.startsWith("share_le")) {
                return plain(
                        quantity,
                        steady,
                        () -> model.run(Experiments.monetaryCycles(persistence)).population());
            }
            int number = Integer.parseInt(numbered.group(2));
            return switch (numbered.group(1)) {
                case "hazard" -> steady.cohort(number).resetFrequency();
                case "mean_abs_change_age" ->
                    steady.cohort(number).resetChanges().moment(Moment.SIZE);
                case "young_share_up" -> youngShare(steady, number);
                case "young_share_down" -> youngShare(steady, -number);
                default ->
                    response(
                                    model.run(Experiments.moneyGrowth(SHOCK, persistence)
                                            .linearized()),
                                    numbered.group(1),
                                    number)
                            / SHOCK;
            };
        };
    }

    /** The authors take selection as what the other margins leave of the index's inflation, not of the mean price change. */
    private static double response(LinearResponse linear, String name, int date) {
        double weighting = name.equals("selection")
                ? linear.path(Aggregate.INFLATION)[date] - linear.path(Aggregate.MEAN_PRICE_CHANGE)[date]
                : 0;
        return linear.path(KaradiReiffRows.lookUp(RESPONSES, name))[date] + weighting;
    }

    private static PricingModel model(ReferenceCase reference) {
        PricingModel preset = reference.apply(PRESETS.get(reference.model()).get(), PARAMETERS);
        Ar1 printed = Ar1.withPersistence(preset.parameter(Parameter.PERSISTENCE))
                .andInnovationSd(preset.parameter(Parameter.SHOCK_SD));
        Ar1 process = Ar1.withPersistence(reference.number("rho", printed.persistence()))
                .andUnconditionalSd(reference.number("cost_sd", printed.unconditionalSd()));
        PricingModel model = preset.withPersistence(process.persistence())
                .withShockSd(process.innovationSd())
                .withPriceGrid((int) reference.number("points", 25), (int) reference.number("extra_prices", 0))
                .withTrendInflation(12 * Math.log(reference.number("money_growth", 1)));
        return reference.has("target_frequency")
                ? model.calibrate(Targets.of(Moment.FREQUENCY, reference.number("target_frequency", 0)))
                        .model()
                : model;
    }

    private static double plain(
            String quantity, PricingSteadyState steady, Supplier<MonetaryCycles.Statistics> cycles) {
        return switch (quantity) {
            case "wage" -> steady.realWage();
            case "consumption" -> steady.consumption();
            case "frequency" -> steady.moment(Moment.FREQUENCY);
            case "frequency_all" -> steady.crossSection().resetFrequency();
            case "mean_abs_change" -> steady.crossSection().resetChanges().moment(Moment.SIZE);
            case "sd_change" -> steady.crossSection().resetChanges().moment(Moment.SD_OF_CHANGES);
            case "kurtosis" -> steady.crossSection().resetChanges().moment(Moment.KURTOSIS);
            case "share_increases" -> steady.moment(Moment.SHARE_OF_RISES);
            case "share_le_5" -> steady.moment(Moment.shareNoLargerThan(0.05));
            case "share_le_2_5" -> steady.moment(Moment.shareNoLargerThan(0.025));
            case "loss" -> steady.moment(Moment.PROFIT_LOSS);
            case "young_share_centre" -> youngShare(steady, 0);
            case "shock_sd" -> cycles.get().shockSd();
            case "output_share" -> cycles.get().outputShare();
            case "phillips_slope" -> cycles.get().phillipsSlope();
            case "phillips_r2" -> cycles.get().phillipsR2();
            default -> steady.model().parameter(KaradiReiffRows.lookUp(PARAMETERS, quantity));
        };
    }

    private static double youngShare(PricingSteadyState steady, int stepsFromCentre) {
        double[] shares = steady.crossSection().prices().numbers("just reset");
        return shares[shares.length / 2 + stepsFromCentre];
    }
}
