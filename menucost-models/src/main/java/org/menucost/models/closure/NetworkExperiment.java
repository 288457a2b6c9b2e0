package org.menucost.models.closure;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.menucost.api.Experiment;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Numbers;
import org.menucost.api.Period;
import org.menucost.api.Range;
import org.menucost.api.UnsupportedCombinationException;

/**
 * Shocks that become known at date 0 to a {@link NetworkModel} in its steady state. Start from {@code Experiments}. Sizes are log
 * points, and dates count the firms' periods. Each method that shapes a shock shapes all those joined so far. Immutable.
 */
public final class NetworkExperiment implements Experiment<NetworkModel, NetworkResponse> {
    private static final long serialVersionUID = 1L;
    static final int MAX_HORIZON = 2400;
    private static final double MONTHLY_DECAY = 0.9;

    /** The share of a shock that is too small to need a longer horizon. */
    private static final double FADED = 1e-4;

    private enum Kind {
        RATE("an interest-rate", "e"),
        MONEY("a money", "money_growth"),
        PRODUCTIVITY("a productivity", "z"),
        COST("a cost", "u"),
        TAX("a tax", "tax");

        final String words;
        final String symbol;

        Kind(String words, String symbol) {
            this.words = words;
            this.symbol = symbol;
        }

        boolean isPolicy() {
            return this == RATE || this == MONEY;
        }
    }

    /** No sectors means all, and a persistence of NaN the usual one. */
    private record Shock(Kind kind, double size, List<String> sectors, double persistence, int lead)
            implements Serializable {
        double decay(Period period) {
            if (!Double.isNaN(persistence)) {
                return persistence;
            }
            return kind == Kind.RATE ? 0 : kind == Kind.MONEY ? 1 : Math.pow(MONTHLY_DECAY, 12.0 / period.perYear());
        }

        boolean movesTheSteadyState() {
            return persistence == 1 && kind != Kind.MONEY && size != 0;
        }

        @Override
        public String toString() {
            return kind.words + " shock of " + Numbers.format(size)
                    + (sectors.isEmpty() ? "" : " in " + String.join(", ", sectors))
                    + (Double.isNaN(persistence)
                            ? ""
                            : persistence == 1 ? " that lasts" : " with persistence " + Numbers.format(persistence))
                    + (lead == 0 ? "" : ", at date " + lead);
        }
    }

    private final List<Shock> shocks;
    private final int horizon;
    private final boolean linear;

    private NetworkExperiment(List<Shock> shocks, int horizon, boolean linear) {
        this.shocks = shocks;
        this.horizon = horizon;
        this.linear = linear;
    }

    private static NetworkExperiment of(Kind kind, double size) {
        (kind == Kind.RATE ? Range.closed(-0.1, 0.1) : Range.closed(-1, 1))
                .check("The size of " + kind.words + " shock", size);
        return new NetworkExperiment(List.of(new Shock(kind, size, List.of(), Double.NaN, 0)), 0, false);
    }

    /** The Taylor rule's intercept rises by this much a period, for one period. The rule's smoothing draws it out. */
    public static NetworkExperiment policyRate(double perPeriod) {
        return of(Kind.RATE, perPeriod);
    }

    /** Log money rises by this much, for good. */
    public static NetworkExperiment money(double size) {
        return of(Kind.MONEY, size);
    }

    /** Log productivity rises by this much, and fades by a tenth a month. */
    public static NetworkExperiment productivity(double size) {
        return of(Kind.PRODUCTIVITY, size);
    }

    /** Log marginal cost rises by this much, and fades by a tenth a month. The extra cost uses no resources: it goes to households. */
    public static NetworkExperiment cost(double size) {
        return of(Kind.COST, size);
    }

    /** The log of one plus the tax on sales rises by this much, and fades by a tenth a month. */
    public static NetworkExperiment tax(double size) {
        return of(Kind.TAX, size);
    }

    private NetworkExperiment each(UnaryOperator<Shock> change) {
        return new NetworkExperiment(shocks.stream().map(change).toList(), horizon, linear);
    }

    /** Returns a copy that hits only these sectors. */
    public NetworkExperiment in(String sector, String... others) {
        List<String> sectors =
                Stream.concat(Stream.of(sector), Stream.of(others)).distinct().toList();
        return each(shock -> {
            if (shock.kind.isPolicy()) {
                throw new InvalidInputException("Monetary policy is the same for all sectors, so " + shock
                        + " cannot hit only " + sectors + ". Choose the sectors before you join it with and().");
            }
            return new Shock(shock.kind, shock.size, sectors, shock.persistence, shock.lead);
        });
    }

    /** Returns a copy of which this share is left after each period. */
    public NetworkExperiment fading(double persistence) {
        Range.closed(0, 1).check("The persistence of a shock", persistence);
        return each(shock -> new Shock(shock.kind, shock.size, shock.sectors, persistence, shock.lead));
    }

    /** Returns a copy that never fades. */
    public NetworkExperiment lasting() {
        return fading(1);
    }

    /** Returns the same experiment, still made known at date 0, but taking effect this many periods later. */
    public NetworkExperiment announced(int periods) {
        return each(shock -> new Shock(
                shock.kind,
                shock.size,
                shock.sectors,
                shock.persistence,
                shock.lead
                        + (int) Range.closed(0, MAX_HORIZON / 2.0 - shock.lead)
                                .check("The lead of an announcement", periods)));
    }

    /** Returns both experiments at once. It is linear if either is. */
    public NetworkExperiment and(NetworkExperiment other) {
        return new NetworkExperiment(
                Stream.concat(shocks.stream(), other.shocks.stream()).toList(),
                Math.max(horizon, other.horizon),
                linear || other.linear);
    }

    /** Returns a copy that is solved over this many periods, rather than for as long as the path takes to settle. */
    public NetworkExperiment withHorizon(int periods) {
        Range.closed(2, MAX_HORIZON).check("The horizon", periods);
        return new NetworkExperiment(shocks, periods, linear);
    }

    /** Returns a copy that is solved to first order around the steady state. */
    public NetworkExperiment linearized() {
        return new NetworkExperiment(shocks, horizon, true);
    }

    @Override
    public NetworkResponse runOn(NetworkModel model) {
        check(model);
        return model.steadyState().run(this);
    }

    boolean isLinear() {
        return linear;
    }

    /** Returns the user's horizon, or zero. */
    int horizon() {
        return horizon;
    }

    boolean movesTheSteadyState() {
        return shocks.stream().anyMatch(Shock::movesTheSteadyState);
    }

    int lastLead() {
        return shocks.stream().mapToInt(Shock::lead).max().orElseThrow();
    }

    /** Returns the date by which every shock has faded, or come to stay. */
    int lastMove(Period period) {
        return (int) shocks.stream()
                .mapToDouble(shock ->
                        shock.lead + (shock.decay(period) == 1 ? 0 : Math.log(FADED) / Math.log(shock.decay(period))))
                .max()
                .orElseThrow();
    }

    /** Refuses what this economy cannot answer. */
    void check(NetworkModel model) {
        boolean money = model.policy() == MonetaryPolicy.MONEY;
        for (Shock shock : shocks) {
            shock.sectors.forEach(model.network()::indexOf);
            if (shock.kind == (money ? Kind.RATE : Kind.MONEY)) {
                throw new UnsupportedCombinationException("The policy of " + model.name() + " is "
                        + (money ? "money" : "a Taylor rule") + ", so it cannot run " + shock + ". Use Experiments."
                        + (money ? "moneySupplyShock" : "policyRateShock") + ", or change it with withPolicy.");
            }
            if (!money
                    && shock.movesTheSteadyState()
                    && (shock.kind == Kind.RATE || model.number(NetworkParameters.TAYLOR_OUTPUT) != 0)) {
                throw new UnsupportedCombinationException("Under the Taylor rule of " + model.name() + ", " + shock
                        + " would move trend inflation for good. Let it fade"
                        + (shock.kind == Kind.RATE ? "." : ", or set TAYLOR_OUTPUT to 0."));
            }
        }
    }

    /** Returns the paths of the equations' shocks. */
    Map<String, double[]> paths(NetworkModel model, int dates) {
        List<String> subscripts = NetworkEquations.subscripts(model.network());
        Map<String, double[]> paths = new HashMap<>();
        for (Shock shock : shocks) {
            double decay = shock.decay(model.period());
            double[] level = new double[dates];
            Arrays.setAll(level, t -> t < shock.lead ? 0 : shock.size * Math.pow(decay, t - shock.lead));
            List<String> hit = shock.kind.isPolicy()
                    ? List.of("")
                    : shock.sectors.isEmpty()
                            ? subscripts
                            : shock.sectors.stream()
                                    .map(sector ->
                                            subscripts.get(model.network().indexOf(sector)))
                                    .toList();
            for (String subscript : hit) {
                double[] path = paths.computeIfAbsent(shock.kind.symbol + subscript, name -> new double[dates]);
                Arrays.setAll(path, t -> path[t] + level[t] - (shock.kind == Kind.MONEY && t > 0 ? level[t - 1] : 0));
            }
        }
        return paths;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof NetworkExperiment that
                && shocks.equals(that.shocks)
                && horizon == that.horizon
                && linear == that.linear;
    }

    @Override
    public int hashCode() {
        return Objects.hash(toString(), horizon, linear);
    }

    @Override
    public String toString() {
        return shocks.stream().map(Shock::toString).collect(Collectors.joining(" and "));
    }
}
