package org.menucost.models.pricing;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Erf;
import org.menucost.api.Model;
import org.menucost.api.Numbers;
import org.menucost.api.Parameter;
import org.menucost.api.PriceChanges;
import org.menucost.api.ShockDistribution;

/** What a calibration should know of pricing models. */
final class PricingGuide implements Model.Guide<PricingModel> {
    /** Beyond these monthly values, the data are more likely in other units than the fit is right. */
    private static final double LARGEST_SD = 0.2;

    private static final double LARGEST_COST = 0.4;

    @Override
    public PricingModel sketch(PricingModel model) {
        return model.withRefinement(Math.min(model.refinement(), 0.5));
    }

    /** Offers the rule and the shocks. Inflation, taxes, discounting and elasticities are known from elsewhere. */
    @Override
    public List<Model.Extension<PricingModel>> extensions(PricingModel model, List<Parameter> free) {
        List<Model.Extension<PricingModel>> extensions = new ArrayList<>();
        Map<Parameter, Double> ofShocks = model.shocks().parameters();
        List<Parameter> fixed = Stream.of(
                        model.rule().parameters().keySet(), List.of(Parameter.SHOCK_SD), ofShocks.keySet())
                .flatMap(group -> group.stream())
                .filter(parameter -> !free.contains(parameter))
                .toList();
        fixed.forEach(other -> extensions.add(new Model.Extension<>("free " + other, model, List.of(other))));
        if (!ofShocks.containsKey(Parameter.QUIET_CHANCE) && free.stream().noneMatch(ofShocks::containsKey)) {
            extensions.add(new Model.Extension<>(
                    "use Shocks.mixedNormal and free its parameters",
                    model.withShocks(new Mixture(0.85, 0.2)),
                    List.of(Parameter.QUIET_CHANCE, Parameter.VOLATILITY_RATIO)));
        }
        return extensions;
    }

    /** Stands for {@code Shocks.mixedNormal}, which lies in a package that depends on this one. */
    private record Mixture(double quietChance, double ratio) implements ShockDistribution {
        private static final ShockDistribution NORMAL = x -> Erf.erfc(-x / Math.sqrt(2)) / 2;

        @Override
        public double cdf(double x) {
            return quietChance * NORMAL.cdf(x / ratio) + (1 - quietChance) * NORMAL.cdf(x);
        }

        @Override
        public Map<Parameter, Double> parameters() {
            return Map.of(Parameter.QUIET_CHANCE, quietChance, Parameter.VOLATILITY_RATIO, ratio);
        }

        @Override
        public ShockDistribution with(Parameter parameter, double value) {
            return parameter.equals(Parameter.QUIET_CHANCE)
                    ? new Mixture(value, ratio)
                    : new Mixture(quietChance, value);
        }

        @Override
        public List<VolatilityState> volatilityStates() {
            return List.of(
                    new VolatilityState(quietChance, ratio, NORMAL), new VolatilityState(1 - quietChance, 1, NORMAL));
        }
    }

    @Override
    public Optional<PriceChanges> changes(PricingModel model) {
        return Optional.of(model.steadyState().changes());
    }

    @Override
    public List<String> doubts(PricingModel fitted) {
        double months = 12.0 / fitted.period().perYear();
        double sd = fitted.parameter(Parameter.SHOCK_SD);
        // Where the cost is often waived or low, a large one is seldom paid.
        Map<Parameter, Double> rule = fitted.rule().parameters();
        double cost = fitted.rule().resetRule().isSmooth() || rule.getOrDefault(Parameter.FREE_CHANCE, 0.0) > 0
                ? 0
                : rule.getOrDefault(Parameter.MENU_COST, 0.0);
        String value = cost * months > LARGEST_COST
                ? "MENU_COST of " + Numbers.format(cost)
                : sd / Math.sqrt(months) > LARGEST_SD ? "SHOCK_SD of " + Numbers.format(sd) : "";
        return value.isEmpty()
                ? List.of()
                : List.of(
                        "A " + value
                                + " is implausibly large. If the changes are standardized or in percent, give them their size in log points with PriceChanges.rescaledTo.");
    }
}
