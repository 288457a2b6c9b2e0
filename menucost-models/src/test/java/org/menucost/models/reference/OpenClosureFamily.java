package org.menucost.models.reference;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.menucost.api.Aggregate;
import org.menucost.api.Moment;
import org.menucost.api.Parameter;
import org.menucost.models.Experiments;
import org.menucost.models.Models;
import org.menucost.models.Shocks;
import org.menucost.models.closure.MonetaryPolicy;
import org.menucost.models.closure.Network;
import org.menucost.models.closure.NetworkExperiment;
import org.menucost.models.closure.NetworkModel;
import org.menucost.models.closure.NetworkResponse;
import org.menucost.models.pricing.AdjustmentRule;
import org.menucost.models.pricing.PricingModel;

/** Firms under a Taylor rule, with materials, and in a network. */
final class OpenClosureFamily implements ReferenceFamily {
    private static final Pattern QUANTITY = Pattern.compile("(?:sector(\\d+)_)?([a-z_]+)_(\\d+|sum|steady)");
    private static final Map<String, String> NETWORK = Map.of(
            "menu_cost", "0.005|0.02|0.04",
            "sd", "0.05|0.04|0.03",
            "vat", "0",
            "shares", "0.05|0.35|0.6",
            "links", "0.2|0.05|0.1|0.25|0.25|0.1|0.05|0.1|0.2");
    private static final Map<String, Aggregate> SERIES = Map.of(
            "output", Aggregate.OUTPUT,
            "inflation", Aggregate.INFLATION,
            "price_level", Aggregate.PRICE_LEVEL,
            "wage", Aggregate.WAGE,
            "labour", Aggregate.LABOUR,
            "nominal_rate", Aggregate.NOMINAL_RATE,
            "dispersion", Aggregate.PRICE_DISPERSION);

    @Override
    public Set<String> models() {
        return Set.of("new-keynesian", "roundabout", "network");
    }

    private static double[] numbers(ReferenceCase reference, String key, double fallback) {
        String usual = (reference.model().equals("network") ? NETWORK : Map.<String, String>of())
                .getOrDefault(key, Double.toString(fallback));
        return Arrays.stream(reference.text(key, usual).split("\\|"))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    private static double number(ReferenceCase reference, String key, double fallback, int sector) {
        double[] values = numbers(reference, key, fallback);
        return values[values.length == 1 ? 0 : sector];
    }

    private static PricingModel firms(ReferenceCase reference, int k) {
        double rate = number(reference, "rate", 0, k);
        double cost = number(reference, "menu_cost", 0.02015, k);
        double free = number(reference, "free", 0, k);
        double quiet = number(reference, "p", 0, k);
        double ratio = number(reference, "ratio", 1, k);
        PricingModel model = Models.golosovLucas()
                .withPersistence(1)
                .withShocks(quiet > 0 ? Shocks.mixedNormal(quiet, ratio) : Shocks.normal())
                .withShockSd(number(reference, "sd", 0.0388, k))
                .with(Parameter.ELASTICITY, number(reference, "elasticity", 5, k))
                .withVat(number(reference, "vat", 0.2, k))
                .withTrendInflation(number(reference, "trend", 0.042, k))
                .with(Parameter.DISCOUNT_FACTOR, number(reference, "beta", 0.96, k))
                .withRefinement(number(reference, "refinement", 1, k));
        return rate > 0
                ? model.withRule(AdjustmentRule.calvo(rate))
                : model.withMenuCost(cost).with(Parameter.FREE_CHANCE, free);
    }

    private static NetworkModel economy(ReferenceCase reference) {
        double[] shares = numbers(reference, "shares", 1);
        int count = shares.length;
        double[] flat = numbers(reference, "links", reference.number("materials", 0));
        double[][] links = new double[count][];
        Arrays.setAll(links, i -> Arrays.copyOfRange(flat, i * count, (i + 1) * count));
        List<String> names =
                IntStream.rangeClosed(1, count).mapToObj(Integer::toString).toList();
        String closure = reference.text("closure", reference.model().equals("new-keynesian") ? "taylor" : "money");
        if (!Set.of("taylor", "money").contains(closure)) {
            throw ReferenceCase.unknown(closure);
        }
        boolean taylor = closure.equals("taylor");
        return NetworkModel.of(
                        Network.of(names, shares).withLinks(links),
                        IntStream.range(0, count)
                                .mapToObj(k -> firms(reference, k))
                                .toList())
                .withTaylorRule(
                        reference.number("phi_pi", 1.5),
                        reference.number("phi_y", 0),
                        reference.number("smoothing", 0.9))
                .withPolicy(taylor ? MonetaryPolicy.TAYLOR_RULE : MonetaryPolicy.MONEY)
                .withPreferences(
                        reference.number("risk_aversion", taylor ? 2 : 1),
                        Double.parseDouble(
                                reference.text("frisch", taylor ? "1" : "inf").replaceFirst("^inf$", "Infinity")));
    }

    private static NetworkExperiment experiment(ReferenceCase reference) {
        double size = reference.number("size", 0.01);
        String kind = reference.text("shock", "money");
        NetworkExperiment shock = switch (kind) {
            case "money" -> Experiments.moneySupplyShock(size);
            case "rate" -> Experiments.policyRateShock(size);
            case "tax" -> Experiments.taxShock(size);
            case "tfp" -> Experiments.productivityShock(size);
            default -> throw ReferenceCase.unknown(kind);
        };
        shock = reference.has("decay") ? shock.fading(reference.number("decay", 0)) : shock;
        shock = reference.has("horizon") ? shock.withHorizon((int) reference.number("horizon", 0)) : shock;
        int sector = (int) reference.number("sector", 0);
        shock = (sector > 0 ? shock.in(Integer.toString(sector)) : shock).announced((int) reference.number("lead", 0));
        return reference.text("solution", "exact").equals("linear") ? shock.linearized() : shock;
    }

    @Override
    public ToDoubleFunction<String> build(ReferenceCase reference) {
        NetworkResponse response = economy(reference).run(experiment(reference));
        return quantity -> {
            Matcher parts = QUANTITY.matcher(quantity);
            if (!parts.matches()) {
                throw ReferenceCase.unknown(quantity);
            }
            double[] path = path(response, parts.group(1), parts.group(2));
            return switch (parts.group(3)) {
                case "sum" -> Arrays.stream(path).limit(36).sum();
                case "steady" -> steady(response, parts.group(1), parts.group(2));
                default -> path[Integer.parseInt(parts.group(3))];
            };
        };
    }

    private static double steady(NetworkResponse response, String sector, String series) {
        return switch (series) {
            case "frequency" ->
                (sector == null ? response.before() : response.before().sector(sector)).moment(Moment.FREQUENCY);
            case "repricing_cost" -> response.before().moment(Moment.REPRICING_COST);
            default -> 0;
        };
    }

    private static double[] path(NetworkResponse response, String sector, String series) {
        if (series.equals("frequency")) {
            return sector == null
                    ? response.frequency()
                    : response.sector(sector).frequency();
        }
        if (series.equals("repricing_cost") && sector == null) {
            return response.repricingCost();
        }
        if (!SERIES.containsKey(series)) {
            throw ReferenceCase.unknown(series);
        }
        return (sector == null ? response : response.sector(sector)).path(SERIES.get(series));
    }
}
