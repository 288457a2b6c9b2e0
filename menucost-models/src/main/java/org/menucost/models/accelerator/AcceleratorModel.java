package org.menucost.models.accelerator;

import static org.menucost.models.accelerator.AcceleratorMoments.FREQUENCY_SLOPE;
import static org.menucost.models.accelerator.AcceleratorMoments.INFLATION_AUTOCORRELATION;
import static org.menucost.models.accelerator.AcceleratorMoments.INFLATION_SD;
import static org.menucost.models.accelerator.AcceleratorMoments.MEAN_INFLATION;
import static org.menucost.models.accelerator.AcceleratorMoments.REPRICING_SHARE;
import static org.menucost.models.accelerator.AcceleratorParameters.ADJUSTMENT_COST;
import static org.menucost.models.accelerator.AcceleratorParameters.COST_PUSH_PERSISTENCE;
import static org.menucost.models.accelerator.AcceleratorParameters.COST_PUSH_SD;
import static org.menucost.models.accelerator.AcceleratorParameters.GROWTH_RESPONSE;
import static org.menucost.models.accelerator.AcceleratorParameters.IDIOSYNCRATIC_SD;
import static org.menucost.models.accelerator.AcceleratorParameters.INFLATION_RESPONSE;
import static org.menucost.models.accelerator.AcceleratorParameters.INVERSE_FRISCH;
import static org.menucost.models.accelerator.AcceleratorParameters.MONETARY_PERSISTENCE;
import static org.menucost.models.accelerator.AcceleratorParameters.MONETARY_SD;
import static org.menucost.models.accelerator.AcceleratorParameters.PRODUCTIVITY_PERSISTENCE;
import static org.menucost.models.accelerator.AcceleratorParameters.PRODUCTIVITY_SD;
import static org.menucost.models.accelerator.AcceleratorParameters.RATE_INERTIA;
import static org.menucost.models.accelerator.AcceleratorParameters.RETURNS_TO_SCALE;
import static org.menucost.models.accelerator.AcceleratorParameters.SPENDING_SD;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.menucost.api.Calibration;
import org.menucost.api.FreeParameter;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Model;
import org.menucost.api.Moment;
import org.menucost.api.Parameter;
import org.menucost.api.Period;
import org.menucost.api.Range;
import org.menucost.api.Targets;
import org.menucost.models.aggregate.AggregateShock;
import org.menucost.solvers.calibration.LeastSquaresCalibrator;
import org.menucost.solvers.equations.Equations;
import org.menucost.solvers.equations.Solution;
import org.menucost.solvers.equations.SolutionMethod;
import org.menucost.solvers.perturbation.Perturbation;
import org.menucost.solvers.projection.Projection;

/**
 * A quarterly economy of Blanco, Boar, Jones and Midrigan. Immutable.
 *
 * <p>Its unknowns are {@code n}, the share of prices that change, and the logs {@code log_y} (output), {@code log_x}
 * (misallocation), {@code log_pi} (gross quarterly inflation), {@code log_reset} (the reset price over the price level),
 * {@code log_b1} and {@code log_b2}. A Taylor rule adds {@code log_R} (the gross nominal rate) and {@code log_u}; three
 * shocks add {@code log_h} (hours), {@code log_z}, {@code log_tax} and {@code growth} (the change in log output). The
 * slopes of the Phillips curve are the definitions {@code K} and {@code kappa}.
 */
public final class AcceleratorModel implements Model<AcceleratorModel> {
    private static final long serialVersionUID = 1L;

    private static final Map<Parameter, String> SYMBOLS = Map.ofEntries(
            Map.entry(Parameter.TREND_INFLATION, "trend"),
            Map.entry(Parameter.FREE_CHANCE, "nbar"),
            Map.entry(Parameter.ELASTICITY, "theta"),
            Map.entry(RETURNS_TO_SCALE, "eta"),
            Map.entry(ADJUSTMENT_COST, "xi"),
            Map.entry(SPENDING_SD, "sigma"),
            Map.entry(IDIOSYNCRATIC_SD, "sigma_k"),
            Map.entry(RATE_INERTIA, "phi_i"),
            Map.entry(INFLATION_RESPONSE, "phi_pi"),
            Map.entry(GROWTH_RESPONSE, "phi_y"),
            Map.entry(MONETARY_SD, "sigma_u"),
            Map.entry(MONETARY_PERSISTENCE, "rho_u"),
            Map.entry(PRODUCTIVITY_SD, "sigma_z"),
            Map.entry(PRODUCTIVITY_PERSISTENCE, "rho_z"),
            Map.entry(COST_PUSH_SD, "sigma_tau"),
            Map.entry(COST_PUSH_PERSISTENCE, "rho_tau"),
            Map.entry(INVERSE_FRISCH, "gamma"));

    private final Economy economy;
    private final Map<Parameter, Double> parameters;
    private final SolutionMethod<?> method;
    private final int quarters;
    private final long seed;

    private AcceleratorModel(
            Economy economy, Map<Parameter, Double> parameters, SolutionMethod<?> method, int quarters, long seed) {
        this.economy = economy;
        this.parameters = Collections.unmodifiableMap(parameters);
        this.method = method;
        this.quarters = quarters;
        this.seed = seed;
    }

    /** Returns the model of Table 1, in which nominal spending is a random walk. It is solved by projection. */
    public static AcceleratorModel baseline() {
        return of(Economy.SPENDING, Projection.ofDegrees(6, 5), 0.035, 0.241, 1.767)
                .plus(SPENDING_SD, 0.022);
    }

    /** Returns the Calvo model of Table 1. */
    public static AcceleratorModel calvo() {
        return baseline()
                .with(SPENDING_SD, 0.024)
                .with(Parameter.FREE_CHANCE, 0.297)
                .with(ADJUSTMENT_COST, Double.POSITIVE_INFINITY);
    }

    /** Returns the model of Table 2 with η = 1 and θ = 6, which has no strategic complementarity. */
    public static AcceleratorModel constantReturns() {
        return baseline()
                .with(RETURNS_TO_SCALE, 1)
                .with(SPENDING_SD, 0.019)
                .with(Parameter.FREE_CHANCE, 0.232)
                .with(ADJUSTMENT_COST, 0.365);
    }

    /** Returns the model of Table 2 with η = 1 and θ = 3. */
    public static AcceleratorModel lowElasticity() {
        return constantReturns()
                .with(Parameter.ELASTICITY, 3)
                .with(SPENDING_SD, 0.018)
                .with(Parameter.FREE_CHANCE, 0.227)
                .with(ADJUSTMENT_COST, 0.109);
    }

    /** Returns the model of Table 3, with shocks to each product's quality and no free price changes. */
    public static AcceleratorModel idiosyncraticShocks() {
        return baseline()
                .with(IDIOSYNCRATIC_SD, 0.068)
                .with(SPENDING_SD, 0.023)
                .with(Parameter.FREE_CHANCE, 0)
                .with(ADJUSTMENT_COST, 17);
    }

    /** Returns the model of Table 4 with a Taylor rule and persistent shocks to it. It is solved at order 3. */
    public static AcceleratorModel taylorRule() {
        return of(Economy.TAYLOR, Perturbation.ofOrder(3), 0.037, 0.241, 1.688).plusTaylorRule(0.00551, 0.685);
    }

    /** Returns the model of Table 4 whose shocks to the Taylor rule do not persist. */
    public static AcceleratorModel transitoryTaylorRule() {
        return of(Economy.TAYLOR, Perturbation.ofOrder(3), 0.04, 0.241, 1.671).plusTaylorRule(0.02626, 0);
    }

    /**
     * Returns the model with productivity, cost-push and monetary shocks, at the posterior medians of Table D.2. The
     * paper prints no inflation target for it, so it has the baseline's 3.5%. It is solved at order 3, pruned.
     */
    public static AcceleratorModel threeShocks() {
        return of(Economy.THREE_SHOCKS, Perturbation.ofOrder(3).pruned(), 0.035, 0.23, 1.7)
                .plusTaylorRule(0.0035, 0.41)
                .plus(PRODUCTIVITY_SD, 0.0126)
                .plus(PRODUCTIVITY_PERSISTENCE, 0.99)
                .plus(COST_PUSH_SD, 0.0884)
                .plus(COST_PUSH_PERSISTENCE, 0.7)
                .plus(INVERSE_FRISCH, 2);
    }

    private static AcceleratorModel of(
            Economy economy, SolutionMethod<?> method, double trend, double free, double cost) {
        return new AcceleratorModel(economy, Map.of(), method, 200_000, 0)
                .plus(Parameter.TREND_INFLATION, trend)
                .plus(Parameter.FREE_CHANCE, free)
                .plus(ADJUSTMENT_COST, cost)
                .plus(Parameter.DISCOUNT_FACTOR, Math.pow(0.99, 4))
                .plus(Parameter.ELASTICITY, 6)
                .plus(RETURNS_TO_SCALE, 2.0 / 3)
                .plus(IDIOSYNCRATIC_SD, 0);
    }

    private AcceleratorModel plusTaylorRule(double sd, double persistence) {
        return plus(RATE_INERTIA, 0.65)
                .plus(INFLATION_RESPONSE, 2.35)
                .plus(GROWTH_RESPONSE, 0.51)
                .plus(MONETARY_SD, sd)
                .plus(MONETARY_PERSISTENCE, persistence);
    }

    private AcceleratorModel plus(Parameter parameter, double value) {
        Map<Parameter, Double> more = new LinkedHashMap<>(parameters);
        boolean calvoLimit = parameter.equals(ADJUSTMENT_COST) && value == Double.POSITIVE_INFINITY;
        more.put(parameter, calvoLimit ? value : parameter.check(value));
        return new AcceleratorModel(economy, more, method, quarters, seed);
    }

    @Override
    public AcceleratorModel with(Parameter parameter, double value) {
        if (!parameters.containsKey(parameter)) {
            throw parameter.missingFrom(name(), parameters.keySet());
        }
        return plus(parameter, value);
    }

    /** Returns a copy with this trend inflation, in log points a year (0.02 is 2%). */
    public AcceleratorModel withTrendInflation(double annualRate) {
        return with(Parameter.TREND_INFLATION, annualRate);
    }

    /** Returns the Calvo model whose frequency is fixed at this model's steady-state one. */
    public AcceleratorModel withFixedFrequency() {
        return with(Parameter.FREE_CHANCE, equations().steadyState().value("n"))
                .with(ADJUSTMENT_COST, Double.POSITIVE_INFINITY);
    }

    /** Returns a copy whose moments and histories use this solution method. */
    public AcceleratorModel withMethod(SolutionMethod<?> solver) {
        return new AcceleratorModel(economy, parameters, solver, quarters, seed);
    }

    /** Returns a copy whose moments come from about this many quarters, 200,000 unless set, drawn from this seed. */
    public AcceleratorModel withSimulation(int totalQuarters, long randomSeed) {
        Range.closed(1000, 5_000_000).check("The number of simulated quarters", totalQuarters);
        return new AcceleratorModel(economy, parameters, method, totalQuarters, randomSeed);
    }

    @Override
    public Map<Parameter, Double> parameters() {
        return parameters;
    }

    @Override
    public String name() {
        return (isCalvo() ? "Calvo" : "accelerator")
                + switch (economy) {
                    case SPENDING -> "";
                    case TAYLOR -> " with a Taylor rule";
                    case THREE_SHOCKS -> " with three shocks";
                };
    }

    @Override
    public Period period() {
        return Period.QUARTER;
    }

    /** Returns the equations at these parameters, for any solver. */
    public Equations equations() {
        Equations equations =
                economy.equations(isCalvo()).with("beta", Math.pow(parameter(Parameter.DISCOUNT_FACTOR), 0.25));
        for (Map.Entry<Parameter, Double> entry : parameters.entrySet()) {
            String symbol = SYMBOLS.get(entry.getKey());
            if (symbol != null && Double.isFinite(entry.getValue())) {
                equations = equations.with(symbol, entry.getValue());
            }
        }
        return equations.with("n_guess", SteadyFrequency.of(equations, parameter(ADJUSTMENT_COST)));
    }

    /** Returns the deterministic steady state, with the slopes of its Phillips curve. */
    public AcceleratorSteadyState steadyState() {
        return new AcceleratorSteadyState(equations().steadyState());
    }

    /**
     * Runs {@code Experiments.technologyShock} or {@code Experiments.interestRateShock}, which other families run too. Unless
     * you set them, the shock has this model's persistence, and the path lasts 200 quarters or until the shock has faded.
     *
     * @throws org.menucost.api.UnsupportedCombinationException if this model has no such shock
     */
    public AcceleratorResponse run(AggregateShock shock) {
        return run(AcceleratorExperiment.of(shock));
    }

    /** Solves the model under uncertainty. */
    public Solution solve() {
        return method.solve(equations());
    }

    /** Solves and simulates the model. Every model with the same seed gets the same shocks. */
    public SimulatedMoments simulate() {
        return new SimulatedMoments(solve(), quarters, seed);
    }

    @Override
    public double[] moments(List<Moment> moments) {
        moments.forEach(SimulatedMoments::requireKnown);
        return moments.stream().mapToDouble(simulate()::moment).toArray();
    }

    /** Simulated moments carry noise of about half a percent, so the search stops sooner than for a model on a grid. */
    @Override
    public Calibration<AcceleratorModel> calibrate(Targets targets, List<FreeParameter> free) {
        return new LeastSquaresCalibrator().withTolerance(5e-5).calibrate(this, targets, free);
    }

    /** Frees the parameter that the paper pairs with each target, where this model has it. */
    @Override
    public List<FreeParameter> freeParameters(Targets targets) {
        Map<Moment, Parameter> usual = Map.of(
                MEAN_INFLATION,
                Parameter.TREND_INFLATION,
                INFLATION_SD,
                economy == Economy.SPENDING ? SPENDING_SD : MONETARY_SD,
                Moment.FREQUENCY,
                parameter(Parameter.FREE_CHANCE) > 0 ? Parameter.FREE_CHANCE : ADJUSTMENT_COST,
                FREQUENCY_SLOPE,
                ADJUSTMENT_COST,
                REPRICING_SHARE,
                ADJUSTMENT_COST,
                INFLATION_AUTOCORRELATION,
                MONETARY_PERSISTENCE,
                Moment.SD_OF_CHANGES,
                IDIOSYNCRATIC_SD);
        targets.moments().forEach(SimulatedMoments::requireKnown);
        List<FreeParameter> free = targets.moments().stream()
                .map(usual::get)
                .filter(parameter -> Double.isFinite(parameters.getOrDefault(parameter, Double.NaN)))
                .distinct()
                .map(Parameter::free)
                .toList();
        if (free.isEmpty()) {
            throw new InvalidInputException(name() + " lacks the parameters that usually match " + targets.moments()
                    + ". Name the ones to move in calibrate(targets, ...), from " + parameters.keySet() + ".");
        }
        return free;
    }

    Economy economy() {
        return economy;
    }

    private boolean isCalvo() {
        return Double.isInfinite(parameter(ADJUSTMENT_COST));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof AcceleratorModel that
                && economy == that.economy
                && parameters.equals(that.parameters)
                && method.equals(that.method)
                && quarters == that.quarters
                && seed == that.seed;
    }

    @Override
    public int hashCode() {
        return Objects.hash(economy, parameters, method, quarters, seed);
    }

    @Override
    public String toString() {
        return toTable().toString();
    }
}
