package org.menucost.models.pricing;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.optim.univariate.UnivariatePointValuePair;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.menucost.api.AccuracyException;
import org.menucost.api.Experiment;
import org.menucost.api.Numbers;
import org.menucost.api.Range;
import org.menucost.api.Table;
import org.menucost.api.Tabular;
import org.menucost.api.UnsupportedCombinationException;
import org.menucost.models.internal.Sampled;
import org.menucost.models.pricing.internal.money.LinearFirms;
import org.menucost.models.pricing.internal.money.SequenceSpace;
import org.menucost.models.pricing.internal.sector.Equilibrium;
import org.menucost.solvers.sequence.Jacobians;
import org.menucost.solvers.vfi.ResetRule;
import org.menucost.solvers.vfi.internal.FirmPopulation;

/**
 * The generalized Phillips curve of Auclert, Rigato, Rognlie and Straub (2023): the matrix K that maps a foreseen path of
 * log real marginal cost to the path of inflation, with output and the real interest rate held fixed. The textbook curve
 * π = κ mc + β π' has K[t][s] = κ β^(s−t) for s ≥ t. Calvo's rule gives exactly that where the textbook's assumptions
 * hold: no trend inflation, and negligible idiosyncratic shocks. Immutable.
 */
public final class PhillipsCurve implements Tabular, Serializable {
    private static final long serialVersionUID = 1L;

    /** From this distance on, a textbook curve explains next to nothing. */
    static final double UNLIKE = 0.9;

    private static final double NO_SLOPE = 1 - 1e-6;

    private final PricingModel model;
    private final DMatrixRMaj matrix;
    private final double slope;
    private final double distance;

    private PhillipsCurve(PricingModel model, int periods) {
        this.model = model;
        matrix = inflationByCost(model, periods);
        DMatrixRMaj textbook = new DMatrixRMaj(periods, periods);
        for (int t = 0; t < periods; t++) {
            for (int s = t; s < periods; s++) {
                textbook.set(t, s, Math.pow(model.discount(), s - t));
            }
        }
        double norm = NormOps_DDRM.inducedP2(matrix);
        UnivariatePointValuePair closest = new BrentOptimizer(1e-6, 1e-12)
                .optimize(
                        new MaxEval(200),
                        GoalType.MINIMIZE,
                        new SearchInterval(0, 2 * norm / NormOps_DDRM.inducedP2(textbook)),
                        new UnivariateObjectiveFunction(
                                kappa -> NormOps_DDRM.inducedP2(CommonOps_DDRM.add(matrix, -kappa, textbook, null))));
        slope = closest.getPoint();
        distance = closest.getValue() / norm;
    }

    /** Returns the experiment that finds the curve over this many periods. */
    public static Experiment<PricingModel, PhillipsCurve> over(int periods) {
        Range.closed(2, 400).check("The number of periods of a Phillips curve", periods);
        return model -> {
            Function<PricingModel, PhillipsCurve> solve = other -> new PhillipsCurve(other, periods);
            List<Atoms.Quantity<PhillipsCurve>> slope =
                    List.of(new Atoms.Quantity<>("Phillips slope", PhillipsCurve::slope, 0));
            // The slope magnifies even the small atoms of a large sample.
            return model.priceGrid() == null && model.shocks() instanceof Sampled
                    ? Atoms.onFinerGrid(model, solve.apply(model), solve, slope)
                    : Atoms.checked(model, solve.apply(model), solve, slope);
        };
    }

    /** The derivatives of the log price index, whose sum is zero along any path. */
    private record Derivatives(DMatrixRMaj byInflation, DMatrixRMaj byCost) {
        static Derivatives of(Equilibrium steady, int horizon) {
            double theta = steady.economy.elasticity;
            double offset = steady.economy.realPriceOffset(1);
            Jacobians jacobians = new LinearFirms(
                            steady, List.of(new LinearFirms.Loading((1 - theta) * offset, 1 - theta * offset)), 1)
                    .jacobians(horizon, steady.economy.negligible() / 100);
            DMatrixRMaj byInflation =
                    DMatrixRMaj.wrap(horizon, horizon, jacobians.matrix(FirmPopulation.REVENUE, LinearFirms.EROSION));
            CommonOps_DDRM.scale(-LinearFirms.indexPerRevenue(steady), byInflation);
            return new Derivatives(byInflation, SequenceSpace.indexByWage(steady, jacobians, offset));
        }

        /** Richardson's extrapolation to a step of zero, given those on a grid twice as coarse. */
        Derivatives beyond(Derivatives coarse) {
            return new Derivatives(
                    CommonOps_DDRM.add(4.0 / 3, byInflation, -1.0 / 3, coarse.byInflation, null),
                    CommonOps_DDRM.add(4.0 / 3, byCost, -1.0 / 3, coarse.byCost, null));
        }
    }

    /**
     * Lasting inflation barely moves the price index, since the reset price makes up for the erosion, and the curve divides by what is
     * left. That magnifies a grid's error at the band's edge a hundredfold. One column can simply be fine. Many average out where the
     * edge falls between nodes, which leaves an error in the square of the step.
     */
    private static DMatrixRMaj inflationByCost(PricingModel model, int periods) {
        ResetRule rule = model.rule().resetRule();
        boolean selects = model.priceGrid() == null && rule.chance(0) != rule.chance(Double.MAX_VALUE);
        boolean oneColumn = model.isRandomWalk() && model.products() == 1;
        double refinement =
                model.refinement() * (!selects ? 1 : oneColumn ? 8 : model.isRandomWalk() && !rule.isSmooth() ? 2 : 1);
        Equilibrium steady =
                Equilibrium.forDerivatives(model.withRefinement(refinement).described());
        if (steady.totals.resets() > 0.999) {
            throw new UnsupportedCombinationException("Every firm of " + model.name()
                    + " resets every period, so its Phillips curve is vertical. Use stickier prices.");
        }
        int horizon = periods + LinearFirms.memory(steady);
        Derivatives index = Derivatives.of(steady, horizon);
        DMatrixRMaj curve = settled(steady, index, periods);
        return !selects || oneColumn
                ? curve
                : settled(
                        steady,
                        Derivatives.of(
                                        Equilibrium.forDerivatives(model.withRefinement(2 * refinement)
                                                .described()),
                                        horizon)
                                .beyond(index),
                        periods);
    }

    private static DMatrixRMaj settled(Equilibrium steady, Derivatives index, int periods) {
        int horizon = index.byCost.numRows;
        IntFunction<DMatrixRMaj> over = dates -> CommonOps_DDRM.extract(
                SequenceSpace.solve(
                        steady,
                        CommonOps_DDRM.extract(index.byInflation, 0, dates, 0, dates),
                        CommonOps_DDRM.extract(index.byCost, 0, dates, 0, periods)),
                0,
                periods,
                0,
                periods);
        DMatrixRMaj curve = over.apply(horizon);
        double moved =
                NormOps_DDRM.normF(CommonOps_DDRM.subtract(curve, over.apply(horizon - (horizon - periods) / 4), null))
                        / NormOps_DDRM.normF(curve);
        if (!(moved < 0.01)) {
            String message = "The Phillips curve of " + steady.model.name()
                    + " does not settle: a shorter horizon moves it by " + Numbers.format(moved)
                    + " of its size. Where prices overshoot a rise in costs, marginal cost does not determine inflation. Try a lower TREND_INFLATION, or larger shocks in quiet periods.";
            throw steady.model.chanceOfNoShock() > 0 && !steady.economy.rule.isSmooth()
                    ? new UnsupportedCombinationException(message)
                    : new AccuracyException(message);
        }
        return curve;
    }

    /** Returns K: row t, column s is inflation at date t per unit of log real marginal cost at date s. */
    public double[][] matrix() {
        return matrix.get2DData();
    }

    /** Returns the slope κ, per period, of the textbook curve that is closest to K in the operator norm. It means little where the {@link #distance} is near one, as at very high inflation. */
    public double slope() {
        if (distance > NO_SLOPE) {
            throw new AccuracyException("No textbook curve with a slope above zero is closer to the Phillips curve of "
                    + model.name() + " than a flat one is. Use matrix(), or a lower TREND_INFLATION.");
        }
        return slope;
    }

    /** Returns the operator norm of K less that curve, over the norm of K. */
    public double distance() {
        return distance;
    }

    /** Returns the Calvo rate λ whose slope λ (1 − β (1 − λ)) / (1 − λ) equals {@link #slope}. */
    public double calvoRate() {
        double beta = model.discount();
        double linear = 1 - beta + slope;
        return 2 * slope / (linear + Math.sqrt(linear * linear + 4 * beta * slope));
    }

    /** Solves again as {@link PricingSteadyState#gridError} does, and returns the slope and the distance beside their estimated errors. */
    public Table gridError() {
        Map<String, ToDoubleFunction<PhillipsCurve>> quantities = new LinkedHashMap<>();
        quantities.put("slope", PhillipsCurve::slope);
        quantities.put("distance", PhillipsCurve::distance);
        return GridError.estimate(model, this, over(matrix.numRows)::runOn, quantities, GridError.FLOOR_OF_SLOPES);
    }

    @Override
    public Table toTable() {
        Table.Builder table = Table.titled(
                        "Phillips curve of " + model.name() + " over " + matrix.numRows + " " + model.period() + "s")
                .columns("quantity", "value", "unit")
                .row(
                        "slope of the closest Calvo model",
                        slope,
                        "inflation a " + model.period() + " per unit of marginal cost")
                .row("its adjustment rate", calvoRate(), "chance a " + model.period())
                .row("distance to it", distance, "share of the curve's norm");
        if (distance > UNLIKE) {
            table.note("No textbook curve resembles this one, so the slope means nothing. Use the matrix.");
        }
        return table.build();
    }

    @Override
    public String toString() {
        return toTable().toString();
    }
}
