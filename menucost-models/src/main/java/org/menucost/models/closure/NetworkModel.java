package org.menucost.models.closure;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.menucost.api.FreeParameter;
import org.menucost.api.InvalidInputException;
import org.menucost.api.MenuCostException;
import org.menucost.api.Model;
import org.menucost.api.Moment;
import org.menucost.api.Numbers;
import org.menucost.api.Parameter;
import org.menucost.api.Period;
import org.menucost.api.Progress;
import org.menucost.api.Table;
import org.menucost.api.Targets;
import org.menucost.api.UnsupportedCombinationException;
import org.menucost.models.pricing.PricingModel;
import org.menucost.solvers.iteration.Parallel;

/**
 * One or many sectors of price-setting firms, a representative household, and a monetary policy. There is one wage. A tax
 * falls on every sale, inputs included, and goes to the household with the profits. Resetting a price takes labour. Start from
 * {@code Models.newKeynesian}, {@code roundabout} or {@code network}. Immutable.
 *
 * <p>Its parameters are the {@link NetworkParameters}, and those of the firms that have one value in all sectors. The firms'
 * steady state does not depend on the economy around them, so they may be calibrated before or after they are put into it.
 */
public final class NetworkModel implements Model<NetworkModel> {
    private static final long serialVersionUID = 1L;
    private static final double MONTHLY_SMOOTHING = 0.9;

    private final String name;
    private final Network network;
    private final List<PricingModel> firms;
    private final MonetaryPolicy policy;
    private final Map<Parameter, Double> numbers;

    private NetworkModel(
            String name,
            Network network,
            List<PricingModel> firms,
            MonetaryPolicy policy,
            Map<Parameter, Double> numbers) {
        this.name = name;
        this.network = network;
        this.firms = List.copyOf(firms);
        this.policy = policy;
        this.numbers = Map.copyOf(numbers);
    }

    /**
     * Returns these sectors, each with its own firms, under a Taylor rule. Risk aversion is 2, the Frisch elasticity 1, and the
     * rule responds by 1.5 to inflation, with smoothing of 0.9 a month.
     */
    public static NetworkModel of(Network network, List<PricingModel> firms) {
        checked(network, firms);
        return new NetworkModel(
                "network",
                network,
                firms,
                MonetaryPolicy.TAYLOR_RULE,
                Map.of(
                        NetworkParameters.RISK_AVERSION, 2.0,
                        NetworkParameters.INVERSE_FRISCH, 1.0,
                        NetworkParameters.TAYLOR, 1.5,
                        NetworkParameters.TAYLOR_OUTPUT, 0.0,
                        NetworkParameters.SMOOTHING,
                                Math.pow(
                                        MONTHLY_SMOOTHING,
                                        12.0 / firms.get(0).period().perYear())));
    }

    private static List<PricingModel> checked(Network network, List<PricingModel> firms) {
        if (firms.size() != network.size()) {
            throw new InvalidInputException("There are " + network.size() + " sectors, but " + firms.size()
                    + " models of firms. Give one for each sector.");
        }
        for (int k = 1; k < firms.size(); k++) {
            if (firms.get(k).period() != firms.get(0).period()) {
                throw new UnsupportedCombinationException("A period is a "
                        + firms.get(0).period() + " in "
                        + network.sectors().get(0) + ", but a " + firms.get(k).period() + " in "
                        + network.sectors().get(k) + ". Convert one with withPeriod.");
            }
        }
        return firms;
    }

    private NetworkModel withAll(List<PricingModel> others) {
        if (others.get(0).period() != period()) {
            throw new UnsupportedCombinationException("A period is a " + period() + " in " + name + ", but a "
                    + others.get(0).period()
                    + " for the new firms. Convert them with withPeriod, or start a new economy.");
        }
        return new NetworkModel(name, network, checked(network, others), policy, numbers);
    }

    /** Returns a copy with these firms in one sector. */
    public NetworkModel withFirms(String sector, PricingModel model) {
        List<PricingModel> others = new ArrayList<>(firms);
        others.set(network.indexOf(sector), model);
        return withAll(others);
    }

    /** Returns a copy with every sector's firms changed in this way. */
    public NetworkModel withFirms(UnaryOperator<PricingModel> change) {
        return withAll(firms.stream().map(change).toList());
    }

    /** Returns a copy with this policy. Preferences stay as they are. */
    public NetworkModel withPolicy(MonetaryPolicy other) {
        return new NetworkModel(name, network, firms, other, numbers);
    }

    /** Returns a copy with this risk aversion σ and this Frisch elasticity, which is infinite for a linear disutility of labour. */
    public NetworkModel withPreferences(double riskAversion, double frisch) {
        if (!(frisch > 0)) {
            throw new InvalidInputException("The Frisch elasticity must be above 0, but was " + Numbers.format(frisch)
                    + ". For nearly fixed hours write 0.01.");
        }
        return with(NetworkParameters.RISK_AVERSION, riskAversion).with(NetworkParameters.INVERSE_FRISCH, 1 / frisch);
    }

    /** Returns a copy under the rule i = ρ i(−1) + (1 − ρ)(φ<sub>π</sub> π + φ<sub>y</sub> y), in rates per period. */
    public NetworkModel withTaylorRule(double inflation, double output, double smoothing) {
        return withPolicy(MonetaryPolicy.TAYLOR_RULE)
                .with(NetworkParameters.TAYLOR, inflation)
                .with(NetworkParameters.TAYLOR_OUTPUT, output)
                .with(NetworkParameters.SMOOTHING, smoothing);
    }

    /** Returns a copy that tables and errors call by this name. */
    public NetworkModel named(String other) {
        return new NetworkModel(other, network, firms, policy, numbers);
    }

    /**
     * Returns a copy in which each sector's firms are calibrated to that sector's targets. The sectors share the cores.
     *
     * @throws InvalidInputException naming the sector, if its targets cannot be met
     */
    public NetworkModel calibrateSectors(Function<String, Targets> targets, Progress progress) {
        List<Targets> each = network.sectors().stream().map(targets).toList();
        return withAll(Parallel.map("calibrating sectors", firms.size(), Parallel.allCores(), progress, k -> {
            try {
                return firms.get(k).calibrate(each.get(k)).model();
            } catch (MenuCostException e) {
                throw SectorFailure.of(network.sectors().get(k), e);
            }
        }));
    }

    /** Solves each sector's steady state. Keep the result to run many experiments on the same Jacobians. */
    public NetworkSteadyState steadyState() {
        return steadyState(Progress.NONE);
    }

    /** Does the same, and reports on this and on every experiment that the result runs. */
    public NetworkSteadyState steadyState(Progress progress) {
        return new NetworkSteadyState(this, progress);
    }

    /** Returns the sectors and their links. */
    public Network network() {
        return network;
    }

    /** Returns each sector's firms. */
    public List<PricingModel> firms() {
        return firms;
    }

    /** Returns what pins down nominal prices. */
    public MonetaryPolicy policy() {
        return policy;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public Period period() {
        return firms.get(0).period();
    }

    @Override
    public Map<Parameter, Double> parameters() {
        Map<Parameter, Double> all = new LinkedHashMap<>(firms.get(0).parameters());
        firms.forEach(other -> all.entrySet().retainAll(other.parameters().entrySet()));
        network.materials().ifPresent(share -> all.put(NetworkParameters.MATERIALS, share));
        List<Parameter> own =
                new ArrayList<>(List.of(NetworkParameters.RISK_AVERSION, NetworkParameters.INVERSE_FRISCH));
        if (policy == MonetaryPolicy.TAYLOR_RULE) {
            own.addAll(List.of(NetworkParameters.TAYLOR, NetworkParameters.TAYLOR_OUTPUT, NetworkParameters.SMOOTHING));
        }
        own.forEach(parameter -> all.put(parameter, number(parameter)));
        return Collections.unmodifiableMap(all);
    }

    double number(Parameter parameter) {
        return Objects.requireNonNull(numbers.get(parameter));
    }

    /** Returns a copy with this value of one parameter. A parameter of the firms takes it in every sector. */
    @Override
    public NetworkModel with(Parameter parameter, double value) {
        if (firms.stream().allMatch(model -> model.parameters().containsKey(parameter))) {
            return withFirms(model -> model.with(parameter, value));
        }
        if (!parameters().containsKey(parameter)) {
            throw parameter.missingFrom(name, parameters().keySet());
        }
        if (parameter.equals(NetworkParameters.MATERIALS)) {
            return new NetworkModel(name, network.withMaterials(value), firms, policy, numbers);
        }
        Map<Parameter, Double> changed = new HashMap<>(numbers);
        changed.put(parameter, parameter.check(value));
        return new NetworkModel(name, network, firms, policy, changed);
    }

    /** Frees what the firms' own model would, which must then be the same in all sectors. {@link #calibrateSectors} fits each apart. */
    @Override
    public List<FreeParameter> freeParameters(Targets targets) {
        List<FreeParameter> free = firms.get(0).freeParameters(targets);
        for (FreeParameter one : free) {
            if (!parameters().containsKey(one.parameter())) {
                throw new InvalidInputException(one.parameter() + " differs between the sectors of " + name
                        + ". Use calibrateSectors, or name the parameters to fit.");
            }
        }
        return free;
    }

    /** Returns moments of the whole economy, as {@link NetworkSteadyState#moment} defines them. */
    @Override
    public double[] moments(List<Moment> moments) {
        return moments.stream().mapToDouble(steadyState()::moment).toArray();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof NetworkModel that && identity().equals(that.identity());
    }

    private List<Object> identity() {
        return List.of(name, network, firms, policy, parameters());
    }

    @Override
    public int hashCode() {
        return Objects.hash(name, network, firms);
    }

    @Override
    public Table toTable() {
        return Model.super.toTable();
    }

    @Override
    public String toString() {
        Table.Builder sectors = Table.titled("Sectors").columns("sector", "consumption", "materials", "rule");
        IntStream.range(0, firms.size())
                .forEach(k -> sectors.row(
                        network.sectors().get(k),
                        network.weight(k),
                        1 - network.labourShare(k),
                        firms.get(k).rule().toString()));
        return toTable() + (firms.size() == 1 ? "" : sectors.build().toString()) + "  Policy: "
                + (policy == MonetaryPolicy.MONEY ? "money" : "a Taylor rule") + ".\n";
    }
}
