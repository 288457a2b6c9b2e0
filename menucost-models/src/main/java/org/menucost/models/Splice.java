package org.menucost.models;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Numbers;
import org.menucost.api.Parameter;
import org.menucost.models.pricing.FirmBlock;
import org.menucost.models.pricing.PricingModel;
import org.menucost.solvers.equations.Equations;
import org.menucost.solvers.equations.EquationsBuilder;
import org.menucost.solvers.equations.StationaryPoint;
import org.menucost.solvers.sequence.Wiring;

/** Checks a {@link PricingSwap} against its firms, and writes the equations that join the two. */
final class Splice {
    static final List<String> INPUTS = List.of("inflation", "cost", "demand", "discount", "menu", "tax");
    static final List<String> PORTS =
            Stream.concat(INPUTS.stream(), Stream.of("dispersion", "repricing")).toList();

    /** Keeps the firms' names apart from the model's. */
    static final String PREFIX = "firms_";

    /** Rates a period that are this close are the same but for rounding, as 0.99 a quarter and 0.96 a year are. */
    private static final double SAME_RATE = 2.5e-4;

    final FirmBlock block;
    final Wiring wiring;
    final StationaryPoint steadyState;

    private final PricingSwap swap;
    private final PricingModel firms;
    private final StationaryPoint original;
    private final Map<String, Double> rest = new HashMap<>();
    private final StringJoiner pairs = new StringJoiner(", ");

    Splice(PricingSwap swap, PricingModel firms) {
        this.swap = swap;
        this.firms = firms;
        requireComplete();
        original = swap.equations.steadyState();
        requireSameRates();
        EquationsBuilder builder = swap.equations.without(swap.labels.toArray(String[]::new));
        block = FirmBlock.of(firms);
        swap.expressions.forEach((port, expression) -> join(builder, port, expression));
        builder.equation("firms' price index", "0", output(builder, "index"));
        // As a variable it would hold up the solver, which would have to settle its rounding too.
        builder.where((isTaken("frequency") ? PREFIX + "frequency_level" : "frequency") + " = " + block.frequency()
                + " + " + output(builder, "frequency"));
        Equations joined = builder.block();
        kept(joined).forEach(name -> rest.put(name, original.values()[swap.equations.variable(name)]));
        steadyState = joined.steadyStateAt(rest);
        wiring = block.wired(pairs.toString());
    }

    private void requireComplete() {
        if (swap.labels.isEmpty()) {
            throw new InvalidInputException("Name the equations of " + swap.equations.name()
                    + " that set prices, with replacing(). Choose from " + swap.equations.labels() + ".");
        }
        for (String port : List.of("inflation", "cost")) {
            if (!swap.expressions.containsKey(port)) {
                throw new InvalidInputException("The firms need to know their " + port + ". Add a line \"" + port
                        + " = ...\" to where(), with its log in the terms of " + swap.equations.name() + ".");
            }
        }
        if (firms.period() != swap.period) {
            throw new InvalidInputException("A period of " + swap.equations.name() + " is a " + swap.period
                    + ", but one of " + firms.name() + " is a " + firms.period()
                    + ". Convert the firms with withPeriod(Period."
                    + swap.period.name() + "), and calibrate them to that period's moments.");
        }
    }

    /** A rate that rests at zero may be a deviation from a level that the equations do not show. A nonlinear model's inflation is not. */
    private void requireSameRates() {
        int perYear = swap.period.perYear();
        double inflation = atRest("inflation");
        double trend = firms.parameter(Parameter.TREND_INFLATION);
        if ((inflation != 0 || !swap.linear) && Math.abs(inflation - trend / perYear) > SAME_RATE) {
            throw mismatch("inflation", trend / perYear, "withTrendInflation(%.4f)", inflation * perYear);
        }
        double discount = swap.expressions.containsKey("discount") ? atRest("discount") : 0;
        double own = Math.log(firms.parameter(Parameter.DISCOUNT_FACTOR)) / perYear;
        if (Math.abs(discount) > 1e-12 && Math.abs(discount - own) > SAME_RATE) {
            throw mismatch("discount", own, "with(Parameter.DISCOUNT_FACTOR, %.4f)", Math.exp(discount * perYear));
        }
    }

    private InvalidInputException mismatch(String port, double own, String remedy, double annual) {
        return new InvalidInputException("In the steady state of " + swap.equations.name() + ", " + port + " = "
                + swap.expressions.get(port) + " is " + Numbers.format(atRest(port)) + " a " + swap.period
                + ", but for "
                + firms.name() + " it is " + Numbers.format(own)
                + ". If the period is right and the expression is the log of"
                + " one period's factor, give the firms " + String.format(Locale.ROOT, remedy, annual) + ".");
    }

    private double atRest(String port) {
        try {
            return original.value(swap.expressions.getOrDefault(port, "0"));
        } catch (InvalidInputException e) {
            throw new InvalidInputException("In the firms' " + port + ": " + e.getMessage());
        }
    }

    /** Returns the variables that stay, after checking that the firms supply just the equations that they lack. */
    private List<String> kept(Equations joined) {
        List<String> declared = original.toTable().texts("variable");
        List<String> kept =
                declared.stream().filter(joined.variables()::contains).toList();
        List<String> dropped = new ArrayList<>(declared);
        dropped.removeAll(kept);
        long supplied = 1
                + swap.expressions.keySet().stream()
                        .filter(port -> !INPUTS.contains(port))
                        .count();
        int lacking = swap.labels.size() - dropped.size();
        if (lacking != supplied) {
            throw new InvalidInputException("Without " + swap.labels + " and the variables that only they use, "
                    + dropped
                    + ", " + swap.equations.name() + " lacks " + lacking + " equations. The firms supply " + supplied
                    + ": one for inflation, and one for each of dispersion and repricing that where() gives. "
                    + (lacking > supplied
                            ? "Give the dispersion if its law is replaced, replace every equation that uses the reset price or its sums, and leave those out of where()."
                            : "Replace every equation that sets prices, and the law of each output that is given."));
        }
        List<String> drifting = kept.stream()
                .filter(name -> original.drift()[swap.equations.variable(name)] != 0)
                .toList();
        if (!drifting.isEmpty()) {
            throw new InvalidInputException(
                    "The levels " + drifting + " of " + swap.equations.name()
                            + " drift, and the firms need a point of rest. Name their equations in replacing() too, or write them less their trend.");
        }
        return kept;
    }

    private void join(EquationsBuilder builder, String port, String expression) {
        String label = "firms' " + port;
        double steady = atRest(port);
        if (INPUTS.contains(port)) {
            builder.variables(PREFIX + port).equation(label, PREFIX + port, expression);
            rest.put(PREFIX + port, steady);
            pairs.add(port + " = " + PREFIX + port);
        } else {
            builder.equation(label, expression, steady + " + " + output(builder, port));
        }
    }

    private String output(EquationsBuilder builder, String port) {
        builder.shocks(PREFIX + port);
        pairs.add(port + " = " + PREFIX + port);
        return PREFIX + port;
    }

    private boolean isTaken(String name) {
        try {
            swap.equations.without().variables(name);
            return false;
        } catch (InvalidInputException taken) {
            return true;
        }
    }
}
