package org.menucost.models.reference;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.menucost.api.Aggregate;
import org.menucost.api.Parameter;
import org.menucost.models.hank.HankExperiment;
import org.menucost.models.hank.HankModel;
import org.menucost.models.hank.HankMoments;
import org.menucost.models.hank.HankParameters;
import org.menucost.models.hank.HankResponse;
import org.menucost.models.hank.HankSteadyState;
import org.menucost.models.hank.IndexationTiming;

/** The cases of ferroni-villa.csv and ferroni-villa-pro-rata.csv. */
final class FerroniVillaFamily implements ReferenceFamily {
    private static final Map<String, Parameter> SHARED_KEYS = Map.of(
            "risk_aversion", HankParameters.RISK_AVERSION,
            "frisch", HankParameters.FRISCH,
            "markup", HankParameters.MARKUP,
            "reset", Parameter.ADJUSTMENT_RATE,
            "indexation", HankParameters.INDEXATION,
            "capital_share", HankParameters.CAPITAL_SHARE,
            "depreciation", HankParameters.DEPRECIATION,
            "taylor", HankParameters.TAYLOR,
            "debt", HankParameters.DEBT);
    private static final Map<String, Parameter> HOUSEHOLD_KEYS = Map.of(
            "rho_z", HankParameters.PRODUCTIVITY_PERSISTENCE,
            "sigma_z", HankParameters.PRODUCTIVITY_SD,
            "borrowing_limit", HankParameters.BORROWING_LIMIT);

    @Override
    public Set<String> models() {
        return Set.of("hank", "hank-even", "hank-prorata", "rank");
    }

    @Override
    public ToDoubleFunction<String> build(ReferenceCase reference) {
        HankSteadyState steadyState = model(reference).steadyState();
        HankExperiment exact = HankExperiment.indexationShock(reference.number("shock", 0.00125))
                .withPersistence(reference.number("persistence", 0.9));
        HankExperiment shock = switch (reference.text("solution", "nonlinear")) {
            case "nonlinear" -> exact;
            case "linear" -> exact.linearized();
            default -> throw ReferenceCase.unknown("the solution " + reference.text("solution", ""));
        };
        Map<HankExperiment, HankResponse> solved = new HashMap<>();
        return quantity -> {
            String[] parts = quantity.split("\\.", -1);
            if (parts.length == 2 && parts[0].equals("ss")) {
                return steady(steadyState, parts[1]);
            }
            if (parts.length == 3 && parts[0].equals("irf")) {
                return solved.computeIfAbsent(
                                shock, one -> steadyState.dynamics().run(one))
                        .path(aggregate(parts[1]))[Integer.parseInt(parts[2])];
            }
            throw ReferenceCase.unknown(quantity);
        };
    }

    private static HankModel model(ReferenceCase reference) {
        HankModel model;
        if (reference.model().equals("rank")) {
            // One household has no use for these, but a case may still list them.
            HOUSEHOLD_KEYS.keySet().forEach(key -> reference.number(key, 0));
            model = HankModel.rank();
        } else {
            HankModel preset = switch (reference.model()) {
                case "hank" -> HankModel.hank();
                case "hank-even" -> HankModel.hankEven();
                default -> HankModel.hankProRata();
            };
            model = reference.apply(preset, HOUSEHOLD_KEYS);
        }
        return reference
                .apply(model, SHARED_KEYS)
                .withTiming(IndexationTiming.valueOf(
                        reference.text("timing", "current").toUpperCase(Locale.ROOT)));
    }

    private static double steady(HankSteadyState steadyState, String name) {
        return switch (name) {
            case "beta", "beta_two_decimals" -> steadyState.discountFactor();
            case "wealth_gini" -> steadyState.moment(HankMoments.WEALTH_GINI);
            case "share_at_limit" -> steadyState.moment(HankMoments.SHARE_AT_LIMIT);
            default -> steadyState.level(aggregate(name));
        };
    }

    private static Aggregate aggregate(String name) {
        return Stream.of(Aggregate.values())
                .filter(aggregate -> aggregate.name().equalsIgnoreCase(name.replace("labor", "labour")))
                .findFirst()
                .orElseThrow(() -> ReferenceCase.unknown(name));
    }
}
