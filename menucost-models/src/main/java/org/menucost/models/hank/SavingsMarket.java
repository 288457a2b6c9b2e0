package org.menucost.models.hank;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.ToDoubleFunction;
import org.menucost.api.ConvergenceException;
import org.menucost.api.FreeParameter;
import org.menucost.api.Model;
import org.menucost.api.Moment;
import org.menucost.api.Numbers;
import org.menucost.api.Parameter;
import org.menucost.api.Range;
import org.menucost.api.Targets;
import org.menucost.api.UnreachableTargetException;
import org.menucost.solvers.equations.StationaryPoint;
import org.menucost.solvers.household.Budget;
import org.menucost.solvers.household.Choice;
import org.menucost.solvers.household.HouseholdSection;
import org.menucost.solvers.household.Households;
import org.menucost.solvers.household.StationaryHouseholds;

/**
 * The households at the steady state's prices, as a model to calibrate: their discount factor must make them hold the
 * assets that exist. Every quantity is proportional to labour, so where a lump sum makes labour matter to them, it is a
 * second unknown.
 */
final class SavingsMarket implements Model<SavingsMarket> {
    private static final long serialVersionUID = 1L;
    private static final Parameter BETA = Parameter.of("DISCOUNT_FACTOR", "a quarter", Range.open(0, 1));
    private static final Parameter LABOUR = Parameter.of("LABOUR", "efficiency units", Range.open(0, 1e6));
    private static final Moment EXCESS_SAVING = Moment.of("EXCESS_SAVING", "percent", Range.ANY);
    private static final Moment EXCESS_LABOUR = Moment.of("EXCESS_LABOUR", "percent", Range.ANY);
    private static final int COARSE_POINTS = 80;
    /** A trial is solved roughly at first, and in full only if its gaps are within {@link #NEAR} percent. */
    private static final double ROUGH = 1e-9;

    private static final double NEAR = 0.003;

    private final StationaryPoint perWorker;
    private final Households households;
    private final double labour;
    /** The solutions of one search so far, the nearest of which starts the next. */
    private final List<StationaryHouseholds> trials;

    private SavingsMarket(
            StationaryPoint perWorker, Households households, double labour, List<StationaryHouseholds> trials) {
        this.perWorker = perWorker;
        this.households = households;
        this.labour = labour;
        this.trials = trials;
    }

    /** Returns the households who clear both markets, given the steady state with one unit of labour. */
    static StationaryHouseholds clear(HankModel model, StationaryPoint perWorker, double representativeLabour) {
        double earned = perWorker.value("ra");
        Households coarse = model.households(Math.min(COARSE_POINTS, model.assetPoints()), earned);
        SavingsMarket start = new SavingsMarket(
                        perWorker,
                        coarse,
                        representativeLabour * coarse.productivity().mean(),
                        new CopyOnWriteArrayList<>())
                .cleared();
        Households fine =
                model.households(model.assetPoints(), earned).withDiscountFactor(start.households.discountFactor());
        return new SavingsMarket(perWorker, fine, start.labour, new CopyOnWriteArrayList<>())
                .cleared()
                .solve(Households.TOLERANCE)
                .checked();
    }

    private SavingsMarket cleared() {
        Targets targets = Targets.of(EXCESS_SAVING, 0);
        FreeParameter beta = BETA.between(0, 1 / (1 + perWorker.value("ra")));
        try {
            return (hasLumpSum()
                            ? calibrate(targets.and(EXCESS_LABOUR, 0), beta, LABOUR.free())
                            : calibrate(targets, beta))
                    .model();
        } catch (UnreachableTargetException e) {
            SavingsMarket closest = (SavingsMarket) e.closestFit().model();
            // The usual cause is a grid too short for the wealth, which this names.
            closest.solve(Households.TOLERANCE).checked();
            double miss = closest.moments(List.of(EXCESS_SAVING))[0];
            throw new ConvergenceException(
                    "No discount factor clears the asset market: at the closest, "
                            + Numbers.format(closest.households.discountFactor()) + ", saving misses the supply by "
                            + Numbers.format(miss) + "%. Raise the productivity risk, or lower the debt.",
                    miss / 100);
        }
    }

    private boolean hasLumpSum() {
        return perWorker.value("lump_sum") != 0;
    }

    private StationaryHouseholds solve(double tolerance) {
        Budget budget =
                new Budget(perWorker.value("ra"), perWorker.value("net_wage"), perWorker.value("lump_sum") * labour);
        ToDoubleFunction<StationaryHouseholds> distance = trial ->
                Math.abs(trial.households().discountFactor() - households.discountFactor()) / budget.returnRate()
                        + Math.abs(trial.budget().lumpSum() - budget.lumpSum()) / budget.wage();
        StationaryHouseholds nearest =
                trials.stream().min(Comparator.comparingDouble(distance)).orElse(null);
        StationaryHouseholds solved = households.trial(budget, nearest, tolerance);
        trials.add(0, solved);
        return solved;
    }

    @Override
    public double[] moments(List<Moment> moments) {
        double[] rough = gaps(moments, solve(ROUGH).crossSection());
        return HankResponse.largest(rough) > NEAR
                ? rough
                : gaps(moments, solve(Households.TOLERANCE).crossSection());
    }

    private double[] gaps(List<Moment> moments, HouseholdSection chosen) {
        double supply = perWorker.value("A") * (hasLumpSum() ? labour : chosen.labour());
        // Measured from the limit, the log exists, and is nearly linear in the search's coordinate.
        double limit = households.grid().limit();
        double saving = Math.max(chosen.mean(Choice.SAVINGS) - limit, Double.MIN_NORMAL) / (supply - limit);
        return moments.stream()
                .mapToDouble(moment -> 100 * Math.log(moment.equals(EXCESS_SAVING) ? saving : chosen.labour() / labour))
                .toArray();
    }

    @Override
    public Map<Parameter, Double> parameters() {
        return Map.of(BETA, households.discountFactor(), LABOUR, labour);
    }

    @Override
    public SavingsMarket with(Parameter parameter, double value) {
        return parameter.equals(BETA)
                ? new SavingsMarket(perWorker, households.withDiscountFactor(value), labour, trials)
                : new SavingsMarket(perWorker, households, value, trials);
    }
}
