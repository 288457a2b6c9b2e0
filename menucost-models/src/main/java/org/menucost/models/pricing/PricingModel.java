package org.menucost.models.pricing;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.menucost.api.Calibration;
import org.menucost.api.FreeParameter;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Model;
import org.menucost.api.Moment;
import org.menucost.api.Parameter;
import org.menucost.api.Period;
import org.menucost.api.Range;
import org.menucost.api.ShockDistribution;
import org.menucost.api.Targets;
import org.menucost.models.pricing.internal.description.Description;
import org.menucost.models.pricing.internal.description.FirmSpec;
import org.menucost.models.pricing.internal.sector.Equilibrium;
import org.menucost.solvers.grid.Innovation;

/**
 * An economy of firms that face idiosyncratic shocks and reset their prices now and then. It is made of three independent
 * choices: an {@link AdjustmentRule}, a {@link ShockDistribution}, and one or two products. Start from a preset in {@code
 * Models}. Immutable.
 *
 * <p>In each period shocks arrive, the firm decides, and it produces at the new price. With p its log real price and a its
 * log productivity, its real profit is C [e^((1−θ)p) / (1+τ) − w e^(−θp−a)]. With a persistence of 1 the shock is to
 * quality instead: a is zero, and p, which then includes quality, takes the random steps.
 */
public final class PricingModel implements Model<PricingModel> {
    private static final long serialVersionUID = 1L;

    private final Choices choices;

    /** What a model is made of. A draft is changed only before its model is built. */
    private static final class Choices implements Serializable {
        private static final long serialVersionUID = 1L;
        private String name = "a pricing model";
        private AdjustmentRule rule;
        private ShockProfile shocks;
        private Map<Parameter, Double> numbers = new HashMap<>();
        private int products = 1;
        private Period period = Period.MONTH;
        private Consumers consumers = Consumers.cashInAdvance();
        private @Nullable PriceGrid priceGrid;
        private double refinement = 1;

        Choices(AdjustmentRule rule, ShockProfile shocks) {
            this.rule = rule;
            this.shocks = shocks;
        }

        Choices copy() {
            Choices copy = new Choices(rule, shocks);
            copy.name = name;
            copy.numbers = new HashMap<>(numbers);
            copy.products = products;
            copy.period = period;
            copy.consumers = consumers;
            copy.priceGrid = priceGrid;
            copy.refinement = refinement;
            return copy;
        }

        List<Object> identity() {
            return List.of(
                    name,
                    rule,
                    shocks,
                    numbers,
                    products,
                    period,
                    consumers,
                    Optional.ofNullable(priceGrid),
                    refinement);
        }
    }

    private PricingModel(Choices choices) {
        this.choices = choices;
        Set<Parameter> seen = new HashSet<>(choices.numbers.keySet());
        for (Parameter own : Stream.of(
                        choices.rule.parameters(), choices.shocks.distribution().parameters())
                .flatMap(map -> map.keySet().stream())
                .toList()) {
            if (!seen.add(own)) {
                throw new InvalidInputException(
                        own
                                + " would mean two things in this model. Make your own parameter with Parameter.of and another name.");
            }
        }
    }

    /**
     * Returns a monthly one-product economy with the other values of Karadi and Reiff (2012): an innovation sd of 0.04,
     * persistence 0.95, elasticity 5, a discount factor of 0.96 and inflation of 0.042 a year, and VAT of 0.2.
     */
    public static PricingModel of(AdjustmentRule rule, ShockDistribution shocks) {
        Choices choices = new Choices(rule, ShockProfile.of(shocks));
        choices.numbers.putAll(Map.of(
                Parameter.SHOCK_SD,
                0.04,
                Parameter.PERSISTENCE,
                0.95,
                Parameter.ELASTICITY,
                5.0,
                Parameter.DISCOUNT_FACTOR,
                0.96,
                Parameter.TREND_INFLATION,
                0.042,
                Parameter.VAT,
                0.2,
                Parameter.CORRELATION,
                0.6,
                Parameter.PRODUCT_ELASTICITY,
                1.1));
        return new PricingModel(choices);
    }

    private PricingModel change(Consumer<Choices> edit) {
        Choices draft = choices.copy();
        edit.accept(draft);
        return new PricingModel(draft);
    }

    /** Solves for the stationary equilibrium, on a grid chosen from the parameters. */
    public PricingSteadyState steadyState() {
        return new PricingSteadyState(Equilibrium.of(described()));
    }

    @Override
    public double[] moments(List<Moment> moments) {
        return momentFunction(moments).at(this, 0);
    }

    @Override
    public MomentFunction<PricingModel> momentFunction(List<Moment> moments) {
        moments.forEach(PricingSteadyState::requireKnown);
        AtomicReference<@Nullable Equilibrium> previous = new AtomicReference<>();
        return (trial, accuracy) -> {
            Equilibrium equilibrium =
                    Equilibrium.of(trial.described(), previous.get(), Math.max(Equilibrium.TOLERANCE, accuracy / 10));
            previous.set(equilibrium);
            return moments.stream()
                    .mapToDouble(new PricingSteadyState(equilibrium)::moment)
                    .toArray();
        };
    }

    /**
     * Gives the model a flexible {@link AdjustmentRule#risingHazard} in place of its rule, and fits that, {@link
     * Parameter#SHOCK_SD} and the shocks' own parameters to a frequency and a whole distribution of price changes.
     *
     * @param targets such as {@code Targets.of(Moment.FREQUENCY, 0.2).and(changes)}
     */
    public Calibration<PricingModel> calibrateHazard(Targets targets) {
        return HazardFit.of(this, targets);
    }

    @Override
    public Guide<PricingModel> guide() {
        return new PricingGuide();
    }

    /**
     * Frees, as far as there are targets: the rule's main parameter, {@link Parameter#SHOCK_SD}, the shock's own
     * parameters, and the rule's others. A lone target of size frees the sd alone.
     */
    @Override
    public List<FreeParameter> freeParameters(Targets targets) {
        return calibrationOrder(targets).stream()
                .limit(targets.moments().size())
                .map(Parameter::free)
                .toList();
    }

    List<Parameter> calibrationOrder(Targets targets) {
        List<Parameter> free = new ArrayList<>(choices.rule.parameters().keySet());
        if (choices.rule.parameters().getOrDefault(Parameter.FREE_CHANCE, 1.0) == 0) {
            free.remove(Parameter.FREE_CHANCE);
        }
        boolean sizeAlone =
                targets.moments().size() == 1 && targets.moments().get(0).unit().equals(Moment.SIZE.unit());
        free.add(sizeAlone || free.isEmpty() ? 0 : 1, Parameter.SHOCK_SD);
        free.addAll(Math.min(2, free.size()), shocks().parameters().keySet());
        return free;
    }

    @Override
    public Map<Parameter, Double> parameters() {
        Map<Parameter, Double> all = new LinkedHashMap<>(choices.rule.parameters());
        all.put(Parameter.SHOCK_SD, number(Parameter.SHOCK_SD));
        all.putAll(shocks().parameters());
        Stream.of(
                        Parameter.PERSISTENCE,
                        Parameter.CORRELATION,
                        Parameter.ELASTICITY,
                        Parameter.PRODUCT_ELASTICITY,
                        Parameter.DISCOUNT_FACTOR,
                        Parameter.TREND_INFLATION,
                        Parameter.VAT)
                .filter(parameter -> products() == 2
                        || !Set.of(Parameter.CORRELATION, Parameter.PRODUCT_ELASTICITY)
                                .contains(parameter))
                .forEach(parameter -> all.put(parameter, number(parameter)));
        return Collections.unmodifiableMap(all);
    }

    @Override
    public PricingModel with(Parameter parameter, double value) {
        if (choices.rule.parameters().containsKey(parameter)) {
            return withRule(choices.rule.with(parameter, value));
        }
        if (shocks().parameters().containsKey(parameter)) {
            return change(draft -> draft.shocks = draft.shocks.with(parameter, value));
        }
        if (!parameters().containsKey(parameter)) {
            throw parameter.missingFrom(name(), parameters().keySet());
        }
        if (parameter.equals(Parameter.TREND_INFLATION)
                && value > parameter.range().upper()) {
            return withHighTrendInflation(Inflation.requireMeant(value, number(parameter)));
        }
        return change(draft -> draft.numbers.put(parameter, parameter.check(value)));
    }

    /** Returns a copy with this rule. */
    public PricingModel withRule(AdjustmentRule rule) {
        return change(draft -> draft.rule = rule);
    }

    /** Returns a copy whose innovations have this shape. Their standard deviation stays {@link Parameter#SHOCK_SD}.
     * Two products get the sum and the difference of two draws, which has thinner tails than one draw unless the shape has
     * {@link ShockDistribution#volatilityStates}.
     */
    public PricingModel withShocks(ShockDistribution shocks) {
        return change(draft -> draft.shocks = ShockProfile.of(shocks));
    }

    /**
     * Returns a copy in which a firm sells one product, or two whose prices it resets together. Two need continuous prices. With a
     * persistence below 1 they give a firm four states: a solve then takes seconds, and its time and memory grow with the fourth power of
     * {@link #withRefinement the refinement}.
     */
    public PricingModel withProducts(int products) {
        Range.closed(1, 2).check("The number of products", products);
        return change(draft -> draft.products = products);
    }

    /** Returns a copy with this cost of changing one product's price. */
    public PricingModel withMenuCost(double cost) {
        return with(Parameter.MENU_COST, cost);
    }

    /** Returns a copy with this standard deviation σ of one period's innovation, in log points. */
    public PricingModel withShockSd(double sd) {
        return with(Parameter.SHOCK_SD, sd);
    }

    /** Returns a copy with this autocorrelation ρ of productivity, or with random-walk quality at 1. */
    public PricingModel withPersistence(double persistence) {
        return with(Parameter.PERSISTENCE, persistence);
    }

    /**
     * Returns a copy with this trend inflation, in log points a year, which may be as high as 4. Prices that multiply by 51 in a year,
     * or rise by 5,000%, have {@code Math.log(51)}. Where most prices would change every month, use {@link #withPeriod weeks}.
     */
    public PricingModel withHighTrendInflation(double annualLogRate) {
        return change(draft -> draft.numbers.put(Parameter.TREND_INFLATION, Inflation.checkHigh(annualLogRate)));
    }

    /** Returns a copy with this trend inflation, in log points a year (0.02 is 2%), up to 1. See {@link #withHighTrendInflation}. */
    public PricingModel withTrendInflation(double annualRate) {
        return with(Parameter.TREND_INFLATION, annualRate);
    }

    /** Returns a copy with this rate of VAT (0.2 is 20%). */
    public PricingModel withVat(double rate) {
        return with(Parameter.VAT, rate);
    }

    /** Returns a copy with this demand side. */
    public PricingModel withConsumers(Consumers consumers) {
        return change(draft -> draft.consumers = consumers);
    }

    /**
     * Returns a copy in which only finitely many prices exist, as in Costain and Nakov: productivity takes {@code points}
     * values over ±4 standard deviations, and log real prices lie around zero at the same step, with {@code extraPrices}
     * more at each end. This is part of the model, not a setting of accuracy: logit errors spread over these prices, so
     * another grid needs another noise.
     */
    public PricingModel withPriceGrid(int points, int extraPrices) {
        return change(draft -> draft.priceGrid = new PriceGrid(points, extraPrices));
    }

    /** Returns a copy in which any price may be chosen. */
    public PricingModel withContinuousPrices() {
        return change(draft -> draft.priceGrid = null);
    }

    /** Returns a copy that is solved on a grid this many times as fine as the usual one. A {@link #withPriceGrid price grid} stays as it is. */
    public PricingModel withRefinement(double factor) {
        Range.closed(0.5, 1000).check("The grid's refinement", factor);
        return change(draft -> draft.refinement = factor);
    }

    /** Returns a copy with another length of period, and with its rule and per-period parameters converted to describe a similar economy. */
    public PricingModel withPeriod(Period period) {
        double length = (double) period().perYear() / period.perYear();
        PricingModel converted = change(draft -> draft.period = period).withRule(rule().lasting(length));
        for (Map.Entry<Parameter, Double> entry : parameters().entrySet()) {
            Parameter parameter = entry.getKey();
            double value = entry.getValue();
            if (rule().parameters().containsKey(parameter)) {
                continue;
            }
            if (Set.of(Parameter.PERSISTENCE, Parameter.QUIET_CHANCE).contains(parameter)) {
                value = Math.pow(value, length);

            } else if (Set.of(Parameter.SHOCK_SD, Parameter.VOLATILITY_RATIO).contains(parameter)) {
                value = Math.min(value * Math.sqrt(length), 1);
            }
            converted = converted.with(parameter, value);
        }
        return converted;
    }

    /** Returns a copy that tables and errors call by this name. */
    public PricingModel named(String name) {
        return change(draft -> draft.name = name);
    }

    @Override
    public String name() {
        return choices.name;
    }

    @Override
    public Period period() {
        return choices.period;
    }

    /** Returns when and how firms reset. */
    public AdjustmentRule rule() {
        return choices.rule;
    }

    /** Returns the shape of the innovations. */
    public ShockDistribution shocks() {
        return choices.shocks.distribution();
    }

    /** Returns the number of products of a firm. */
    public int products() {
        return choices.products;
    }

    /** Returns the demand side. */
    public Consumers consumers() {
        return choices.consumers;
    }

    /** Returns the points given to {@link #withPriceGrid}, or 0 if any price may be chosen. */
    public int gridPoints() {
        return choices.priceGrid == null ? 0 : choices.priceGrid.points();
    }

    /** Returns the extra prices given to {@link #withPriceGrid}, or 0 if any price may be chosen. */
    public int extraPrices() {
        return choices.priceGrid == null ? 0 : choices.priceGrid.extraPrices();
    }

    Description described() {
        return new Described(this);
    }

    double number(Parameter parameter) {
        return Objects.requireNonNull(choices.numbers.get(parameter));
    }

    @Nullable
    PriceGrid priceGrid() {
        return choices.priceGrid;
    }

    /** Returns how many times as fine as the usual one its grid is. */
    public double refinement() {
        return choices.refinement;
    }

    ShockProfile shockProfile() {
        return choices.shocks;
    }

    Innovation innovation() {
        return choices.shocks.unit().times(number(Parameter.SHOCK_SD));
    }

    boolean isRandomWalk() {
        return number(Parameter.PERSISTENCE) == 1;
    }

    double chanceOfNoShock() {
        return shockProfile().chanceOfNone(products());
    }

    /** Returns what a grid needs to know of the firms, and refuses choices that cannot be solved together. */
    FirmSpec firms() {
        Combinations.check(this);
        FirmSpec.Demand demand =
                new FirmSpec.Demand(products(), number(Parameter.ELASTICITY), number(Parameter.PRODUCT_ELASTICITY));
        double vat = number(Parameter.VAT);
        double logWage = -demand.markup() - Math.log1p(vat);
        return new FirmSpec(
                name(),
                rule().resetRule(),
                new FirmSpec.Shocks(
                        innovation(),
                        choices.shocks.isNormal(),
                        number(Parameter.PERSISTENCE),
                        number(Parameter.CORRELATION)),
                demand,
                drift(),
                discount(),
                Math.exp(consumers().logConsumption(logWage) - logWage) / (1 + vat),
                refinement());
    }

    /** Returns trend inflation over one period. */
    double drift() {
        return number(Parameter.TREND_INFLATION) / period().perYear();
    }

    /** Returns the discount factor over one period. */
    double discount() {
        return Math.pow(number(Parameter.DISCOUNT_FACTOR), 1.0 / period().perYear());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof PricingModel that && choices.identity().equals(that.choices.identity());
    }

    @Override
    public int hashCode() {
        return choices.identity().hashCode();
    }

    @Override
    public String toString() {
        PriceGrid grid = priceGrid();
        return toTable() + "  Rule: " + rule() + ". Products: " + products() + ". Prices: "
                + (grid == null ? "continuous" : grid.prices() + " on a grid") + ".\n";
    }
}
