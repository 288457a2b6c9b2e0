package org.menucost.models.saved;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Model;
import org.menucost.api.Parameter;
import org.menucost.api.Period;
import org.menucost.api.Range;
import org.menucost.api.ShockDistribution;
import org.menucost.models.Shocks;
import org.menucost.models.pricing.AdjustmentRule;
import org.menucost.models.pricing.Consumers;
import org.menucost.models.pricing.PricingModel;

/** A pricing model's section. It does not know where it stands, so a model of many sectors can hold one for each. */
final class PricingText implements Kind<Model<?>> {
    /** Those of format 1. A later one must be optional, so that older files still open. */
    private static final List<Parameter> PARAMETERS = List.of(
            Parameter.SHOCK_SD,
            Parameter.PERSISTENCE,
            Parameter.CORRELATION,
            Parameter.ELASTICITY,
            Parameter.PRODUCT_ELASTICITY,
            Parameter.DISCOUNT_FACTOR,
            Parameter.TREND_INFLATION,
            Parameter.VAT);

    /** Stands in for TREND_INFLATION above its range, where that key is taken for a typing error. */
    private static final String HIGH_INFLATION = "HIGH_TREND_INFLATION";

    private static final List<String> KEYS = Stream.of(
                    Stream.of(KEY, HIGH_INFLATION, "name", "period", "products", "refinement"),
                    PARAMETERS.stream().map(Parameter::name),
                    Stream.of("[rule]", "[shocks]", "[consumers]", "[price_grid]"))
            .flatMap(keys -> keys)
            .toList();

    @Override
    public String name() {
        return "pricing";
    }

    @Override
    public boolean describes(Model<?> value) {
        return value instanceof PricingModel;
    }

    @Override
    public void write(Model<?> value, TextWriter section) {
        PricingModel model = (PricingModel) value;
        section.text("name", model.name());
        section.text("period", model.period().toString());
        section.whole("products", model.products(), "");
        section.number("refinement", model.refinement(), "times the usual grid");
        // A model with one product keeps, and hides, the parameters of two.
        PricingModel two = model.withProducts(2);
        for (Parameter parameter : PARAMETERS) {
            String unused = model.parameters().containsKey(parameter) ? "" : "; unused with one product";
            double number = two.parameter(parameter);
            section.number(
                    parameter.range().contains(number) ? parameter.name() : HIGH_INFLATION,
                    number,
                    parameter.unit() + unused);
        }
        if (!Kind.write(model.rule(), section.section("rule"), Parts.RULES)) {
            String rule = "the rule \"" + model.rule() + "\"";
            throw ownFunction(model, rule, model.rule().parameters(), "withRule");
        }
        if (!Kind.write(model.shocks(), section.section("shocks"), Parts.SHOCKS)) {
            Class<?> type = model.shocks().getClass();
            boolean named = !type.isSynthetic()
                    && !type.isAnonymousClass()
                    && !type.getPackageName().equals("org.menucost.api");
            String shocks = named ? "shocks of the class " + type.getSimpleName() : "a cdf for its shocks";
            throw ownFunction(model, shocks, model.shocks().parameters(), "withShocks");
        }
        write(model.consumers(), section.section("consumers"));
        if (model.gridPoints() > 0) {
            TextWriter grid = section.section("price_grid");
            grid.whole("points", model.gridPoints(), "levels of productivity");
            grid.whole("extra_prices", model.extraPrices(), "at each end");
        }
    }

    private static InvalidInputException ownFunction(
            PricingModel model, String part, Map<Parameter, Double> parameters, String setter) {
        return new InvalidInputException("The model \"" + model.name() + "\" has " + part
                + (parameters.isEmpty() ? "" : " with " + parameters.keySet())
                + ", and a function of your own cannot be written as text. Save the model with a built-in one, and put yours back with "
                + setter + " after reading.");
    }

    private static void write(Consumers consumers, TextWriter section) {
        section.text(KEY, demandForMoney(consumers.valuesMoney()));
        section.number("risk_aversion", consumers.riskAversion(), "curvature of utility");
        section.number("labour_weight", consumers.labourWeight(), "disutility of an hour");
    }

    private static String demandForMoney(boolean valuesMoney) {
        return valuesMoney ? "money in utility" : "cash in advance";
    }

    @Override
    public Model<?> read(Section section) {
        section.allow(KEYS);
        AdjustmentRule rule = Kind.read(section.section("rule"), Parts.RULES);
        ShockDistribution shocks = Kind.read(section.section("shocks"), Parts.SHOCKS);
        // A change of period converts a model, so it comes before any value of the file does.
        PricingModel blank = PricingModel.of(AdjustmentRule.calvo(0.1), Shocks.normal())
                .withPeriod(section.choice("period", List.of(Period.values()), Period::toString))
                .withProducts(2)
                .withRule(rule);
        PricingModel model = section.section("shocks").check(() -> blank.withShocks(shocks));
        for (Parameter parameter : PARAMETERS) {
            if (parameter.equals(Parameter.TREND_INFLATION) && section.has(HIGH_INFLATION)) {
                if (section.has(parameter.name())) {
                    throw section.error("Both TREND_INFLATION and " + HIGH_INFLATION + " are given. Remove one.");
                }
                model = section.number(HIGH_INFLATION, model::withHighTrendInflation);
            } else {
                model = model.with(parameter, section.number(parameter.name(), parameter::check));
            }
        }
        model = section.whole("products", model::withProducts);
        model = section.number("refinement", model::withRefinement);
        PricingModel continuous =
                model.named(section.text("name")).withConsumers(consumers(section.section("consumers")));
        return section.optionalSection("price_grid")
                .map(grid -> onGrid(continuous, grid))
                .orElse(continuous);
    }

    private static Consumers consumers(Section section) {
        section.allow(List.of(KEY, "risk_aversion", "labour_weight"));
        boolean valuesMoney = section.choice(KEY, List.of(false, true), PricingText::demandForMoney);
        double labourWeight = section.number("labour_weight", weight -> Range.POSITIVE.check("labour_weight", weight));
        return section.number("risk_aversion", aversion -> new Consumers(aversion, labourWeight, valuesMoney));
    }

    private static PricingModel onGrid(PricingModel model, Section grid) {
        grid.allow(List.of("points", "extra_prices"));
        int points =
                grid.whole("points", count -> model.withPriceGrid(count, 0)).gridPoints();
        return grid.whole("extra_prices", extra -> model.withPriceGrid(points, extra));
    }
}
