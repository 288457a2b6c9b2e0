package org.menucost.models.reference;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.menucost.api.Moment;
import org.menucost.api.Parameter;
import org.menucost.api.Targets;
import org.menucost.models.Experiments;
import org.menucost.models.Models;
import org.menucost.models.Shocks;
import org.menucost.models.pricing.CrossSection;
import org.menucost.models.pricing.PricingExperiment;
import org.menucost.models.pricing.PricingModel;
import org.menucost.models.pricing.PricingResponse;

class KaradiReiffRows implements ReferenceFamily {
    private static final Map<String, Supplier<PricingModel>> PRESETS = Map.of(
            "midrigan",
            Models::midrigan,
            "karadi-reiff",
            Models::karadiReiff,
            "leptokurtic",
            Models::leptokurtic,
            "golosov-lucas",
            Models::golosovLucas,
            "calvo",
            Models::calvo);
    private static final Map<String, Parameter> PARAMETERS = Map.ofEntries(
            Map.entry("menu_cost", Parameter.MENU_COST),
            Map.entry("sd", Parameter.SHOCK_SD),
            Map.entry("p", Parameter.QUIET_CHANCE),
            Map.entry("ratio", Parameter.VOLATILITY_RATIO),
            Map.entry("rate", Parameter.ADJUSTMENT_RATE),
            Map.entry("persistence", Parameter.PERSISTENCE),
            Map.entry("correlation", Parameter.CORRELATION),
            Map.entry("elasticity", Parameter.ELASTICITY),
            Map.entry("vat", Parameter.VAT),
            Map.entry("trend", Parameter.TREND_INFLATION),
            Map.entry("free", Parameter.FREE_CHANCE));
    private static final Map<String, Moment> MOMENTS = Map.of(
            "frequency",
            Moment.FREQUENCY,
            "size",
            Moment.SIZE,
            "kurtosis",
            Moment.KURTOSIS,
            "iqr",
            Moment.INTERQUARTILE_RANGE,
            "increases",
            Moment.SHARE_OF_RISES);
    private static final Map<String, Targets> TARGETS = Map.of(
            "2012",
                    Targets.of(Moment.FREQUENCY, 0.1346)
                            .and(Moment.SIZE, 0.0991)
                            .and(Moment.KURTOSIS, 3.9768),
            "2015",
                    Targets.of(Moment.FREQUENCY, 0.126)
                            .and(Moment.SIZE, 0.099)
                            .and(Moment.KURTOSIS, 3.98)
                            .and(Moment.INTERQUARTILE_RANGE, 0.0813));

    @Override
    public Set<String> models() {
        return PRESETS.keySet();
    }

    @Override
    public ToDoubleFunction<String> build(ReferenceCase reference) {
        PricingModel model = model(reference);
        PricingResponse transition =
                experiment(reference, model).map(model::run).orElse(null);
        CrossSection firms =
                transition == null ? model.steadyState().crossSection() : transition.at(transition.effectiveDate());
        return quantity -> {
            if (MOMENTS.containsKey(quantity)) {
                return firms.moment(MOMENTS.get(quantity));
            }
            if (transition != null
                    && Set.of("pass_through", "early_pass_through").contains(quantity)) {
                return quantity.startsWith("early") ? transition.earlyPassThrough() : transition.passThrough();
            }
            if (transition != null && quantity.equals("cumulative_output")) {
                return transition.cumulativeOutput() / transition.shockSize();
            }
            return model.parameter(lookUp(PARAMETERS, quantity));
        };
    }

    private static PricingModel model(ReferenceCase reference) {
        PricingModel model = PRESETS.get(reference.model()).get();
        if (model.shocks().parameters().isEmpty() && (reference.has("p") || reference.has("ratio"))) {
            model = model.withShocks(Shocks.poisson(0));
        }
        model = reference.apply(model.withProducts(2), PARAMETERS).withProducts((int)
                reference.number("products", model.products()));
        if (reference.has("shocks")) {
            model = model.withShocks(lookUp(Map.of("laplace", Shocks.laplace()), reference.text("shocks", "")));
        }
        return reference.has("calibrate") ? calibrated(model, lookUp(TARGETS, reference.text("calibrate", ""))) : model;
    }

    private static PricingModel calibrated(PricingModel model, Targets all) {
        long shapeParameters = model.shocks().parameters().values().stream()
                .takeWhile(value -> value > 0)
                .count();
        Moment[] others =
                all.moments().stream().skip(1).limit(1 + shapeParameters).toArray(Moment[]::new);
        return model.calibrate(all.only(Moment.FREQUENCY, others)).model();
    }

    private static Optional<PricingExperiment> experiment(ReferenceCase reference, PricingModel model) {
        List<PricingExperiment> parts = new ArrayList<>();
        if (reference.has("money")) {
            parts.add(Experiments.moneyShock(reference.number("money", 0)));
        }
        if (reference.has("new_vat")) {
            parts.add(Experiments.vatChange(model.parameter(Parameter.VAT), reference.number("new_vat", 0)));
        }
        return parts.stream()
                .reduce(PricingExperiment::and)
                .map(both -> both.announced((int) reference.number("lead", 0)));
    }

    static <T> T lookUp(Map<String, T> known, String name) {
        if (!known.containsKey(name)) {
            throw ReferenceCase.unknown(name);
        }
        return known.get(name);
    }
}
