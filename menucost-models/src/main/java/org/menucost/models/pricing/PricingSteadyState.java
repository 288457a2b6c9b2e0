package org.menucost.models.pricing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.menucost.api.CancelledException;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Moment;
import org.menucost.api.PriceChanges;
import org.menucost.api.Range;
import org.menucost.api.SteadyState;
import org.menucost.api.Table;
import org.menucost.models.pricing.internal.money.Scenario;
import org.menucost.models.pricing.internal.sector.ChangeTally;
import org.menucost.models.pricing.internal.sector.Decisions;
import org.menucost.models.pricing.internal.sector.Economy;
import org.menucost.models.pricing.internal.sector.Equilibrium;
import org.menucost.solvers.kernel.Kernel;
import org.menucost.solvers.vfi.internal.Conditions;
import org.menucost.solvers.vfi.internal.FirmKind;
import org.menucost.solvers.vfi.internal.Policy;
import org.menucost.solvers.vfi.internal.PriceSetters;

/** The stationary equilibrium of a {@link PricingModel}. Immutable. */
public final class PricingSteadyState implements SteadyState {
    private static final long serialVersionUID = 1L;

    private static final List<Moment> MOMENTS = Stream.of(
                    List.of(Moment.FREQUENCY),
                    PriceChanges.MOMENTS,
                    List.of(Moment.MEAN_DURATION, Moment.REPRICING_COST, Moment.PROFIT_LOSS))
            .flatMap(List::stream)
            .toList();
    private static final Range AGES = Range.closed(1, 1200);

    private final Equilibrium equilibrium;
    private final Economy economy;
    private final Decisions decisions;
    private final CrossSection crossSection;

    PricingSteadyState(Equilibrium equilibrium) {
        this.equilibrium = equilibrium;
        economy = equilibrium.economy;
        decisions = equilibrium.decisions();
        crossSection = new CrossSection(
                "steady state of " + equilibrium.model.name(), economy, decisions, equilibrium.untouched());
    }

    static void requireKnown(Moment moment) {
        if (moment.argument() == null && !MOMENTS.contains(moment)) {
            throw moment.missingFrom("a pricing model", MOMENTS);
        }
    }

    /** Returns the model that was solved. */
    public PricingModel model() {
        return Described.behind(equilibrium.model);
    }

    /** Returns a constant of {@link Moment} , a {@link Moment#sizeQuantile} or a {@link Moment#shareNoLargerThan}. */
    @Override
    public double moment(Moment moment) {
        requireKnown(moment);
        if (moment.equals(Moment.MEAN_DURATION)) {
            return 1 / moment(Moment.FREQUENCY);
        }
        if (moment.equals(Moment.REPRICING_COST)) {
            return labourSpentRepricing() * realWage() / consumption();
        }
        return moment.equals(Moment.PROFIT_LOSS) ? profitLoss() : crossSection().moment(moment);
    }

    /** Returns the distribution of non-zero log price changes, with its quantiles and histogram. */
    public PriceChanges changes() {
        return crossSection().changes();
    }

    /** Returns the firms as they decide: their gaps, hazards, inaction bands and desired changes. */
    public CrossSection crossSection() {
        return crossSection;
    }

    /** Returns the real wage. */
    public double realWage() {
        return Math.exp(equilibrium.logWage);
    }

    /** Returns consumption, which equals output. */
    public double consumption() {
        return Math.exp(model().consumers().logConsumption(equilibrium.logWage));
    }

    /**
     * Returns Caballero and Engel's (2007) flexibility index: the share of a small shift in every firm's desired price that
     * reaches prices at once, with the policy held fixed. It equals the frequency under Calvo's rule.
     */
    public double flexibilityIndex() {
        double step = economy.kind.step();
        return (meanChangeAfter(step) - meanChangeAfter(-step)) / (2 * step);
    }

    private double meanChangeAfter(double moreErosion) {
        PriceSetters firms = economy.kind.firms();
        Conditions shifted = equilibrium.conditions.withErosion(equilibrium.conditions.erosion() + moreErosion);
        // A hazard at the band's edge depends on the erosion, though no firm's decision does.
        Policy policy = firms.newPolicy();
        firms.backward(shifted, equilibrium.value, new double[equilibrium.value.length], policy);
        ChangeTally tally = ChangeTally.of(firms.census(shifted, policy, equilibrium.mass), 0);
        return tally.frequency() * tally.requireChanges().moment(Moment.MEAN_CHANGE);
    }

    /** Returns the firms that last reset this many periods ago, as they decide. */
    public CrossSection cohort(int age) {
        return cohorts(age, false).get(age - 1);
    }

    /**
     * Returns, for each age of a price, the chance that it is reset, the share of spells that end then, the share that last
     * longer, and the mean absolute change. Resets to the old price count. The table ends early if no price lives longer.
     */
    public Table byAge(int oldest) {
        Table.Builder table = Table.titled("Prices by age: " + model().name())
                .column("age", model().period() + "s")
                .column("hazard", "chance a " + model().period())
                .column("ending", "share of spells")
                .column("surviving", "share of spells")
                .column("size", "log points");
        double surviving = 1;
        int age = 0;
        for (CrossSection cohort : cohorts(oldest, true)) {
            double hazard = cohort.resetFrequency();
            table.row(
                    ++age,
                    hazard,
                    surviving * hazard,
                    surviving * (1 - hazard),
                    hazard > 0 ? cohort.resetChanges().moment(Moment.SIZE) : Double.NaN);
            surviving *= 1 - hazard;
        }
        return table.build();
    }

    private List<CrossSection> cohorts(int oldest, boolean mayEndEarly) {
        AGES.check("A price's age", oldest);
        PriceSetters firms = economy.kind.firms();
        List<CrossSection> cohorts = new ArrayList<>();
        double untouched = 0;
        for (double[] mass = decisions.newcomers(firms);
                cohorts.size() < oldest;
                mass = decisions.from(mass).survivors(firms)) {
            CancelledException.throwIfInterrupted("following prices as they age");
            double total = Arrays.stream(mass).sum();
            if (total < 1e-200 && mayEndEarly) {
                break;
            }
            if (total < 1e-200) {
                throw new InvalidInputException("No price of " + model().name() + " reaches the age of " + oldest
                        + ". Ask for " + cohorts.size() + " or less.");
            }
            double[] shares = Arrays.stream(mass).map(part -> part / total).toArray();
            untouched = cohorts.isEmpty()
                    ? economy.untouched(0, 1, model().drift())
                    : economy.untouched(untouched / total, 0, model().drift());
            cohorts.add(new CrossSection(
                    "prices of age " + (cohorts.size() + 1), economy, decisions.from(shares), untouched));
            mass = shares;
        }
        return cohorts;
    }

    /** Returns what {@link PricingExperiment#linearized} gives, without solving for this steady state again unless small shocks need a finer grid. */
    public LinearResponse linearResponse(PricingExperiment experiment) {
        Scenario scenario = experiment.on(model());
        return LinearResponse.of(
                experiment,
                scenario,
                scenario.start.equals(equilibrium.model)
                                && economy.model.equals(equilibrium.model)
                                && economy.suitsDerivatives()
                        ? equilibrium
                        : Equilibrium.forDerivatives(scenario.start));
    }

    /** Follows so many firms for so many periods. The same seed gives the same panel. */
    public SimulatedPanel simulate(int firms, int periods, long seed) {
        return SimulatedPanel.of(
                economy,
                Collections.nCopies((int) Range.closed(1, 1e6).check("The number of periods", periods), decisions),
                0,
                firms,
                seed);
    }

    @Override
    public double residual() {
        return residuals().largest();
    }

    /** Returns how far the solution is from satisfying its equations. */
    public Residuals residuals() {
        return Residuals.of(equilibrium.residuals);
    }

    /**
     * Solves again on finer grids, and returns each moment beside its estimated error. A model on a price grid is compared
     * with the same model under continuous prices.
     */
    public Table gridError() {
        Map<String, ToDoubleFunction<PricingSteadyState>> quantities = new LinkedHashMap<>();
        MOMENTS.forEach(moment -> quantities.put(moment.toString(), steady -> steady.moment(moment)));
        return GridError.estimate(model(), this, PricingModel::steadyState, quantities);
    }

    private double labourSpentRepricing() {
        return decisions.census(economy).costsPaid();
    }

    private double profitLoss() {
        Conditions steady = equilibrium.conditions;
        FirmKind.Flexible flexible =
                economy.kind.flexible(decisions.logCost() - economy.realPriceOffset(decisions.logCost()));
        double cost = Kernel.best().dot(equilibrium.mass.length, economy.kind.nodes().cost, 0, equilibrium.mass, 0);
        double lost = steady.revenueScale() * (flexible.revenue() - equilibrium.totals.revenue())
                - steady.costScale() * (flexible.cost() - cost);
        return (lost + labourSpentRepricing()) / (steady.revenueScale() * flexible.revenue());
    }

    @Override
    public Table toTable() {
        Table.Builder table = Table.titled(
                        "Steady state of " + model().name() + " (a period is a " + model().period() + ")")
                .columns("moment", "value", "unit");
        MOMENTS.forEach(moment -> table.row(moment, moment(moment), moment.unit()));
        return table.build();
    }

    @Override
    public String toString() {
        return toTable().toString();
    }
}
