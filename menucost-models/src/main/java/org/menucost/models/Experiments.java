package org.menucost.models;

import org.menucost.api.Experiment;
import org.menucost.api.Range;
import org.menucost.models.accelerator.AcceleratorExperiment;
import org.menucost.models.accelerator.AcceleratorModel;
import org.menucost.models.accelerator.History;
import org.menucost.models.accelerator.TrendInflationSweep;
import org.menucost.models.closure.NetworkExperiment;
import org.menucost.models.data.Series;
import org.menucost.models.hank.HankExperiment;
import org.menucost.models.pricing.LinearResponse;
import org.menucost.models.pricing.MonetaryCycles;
import org.menucost.models.pricing.PhillipsCurve;
import org.menucost.models.pricing.PricingExperiment;
import org.menucost.models.pricing.PricingModel;

/** Things to do to a model. Pass one to {@code model.run}. Rates are fractions, and dates count the model's periods. */
public final class Experiments {
    private Experiments() {}

    /** VAT moves for good, in a pricing model that starts in its steady state at the first rate. */
    public static PricingExperiment vatChange(double from, double to) {
        return PricingExperiment.vatChange(from, to);
    }

    /** VAT moves, and everyone knows that it returns after this many periods. */
    public static PricingExperiment temporaryVatChange(double from, double to, int periods) {
        Range.POSITIVE.check("The length of a temporary change", periods);
        return vatChange(from, to).and(vatChange(to, from).announced(periods));
    }

    /** VAT leaves a pricing model's own rate and takes these rates, one a period. The last one stays. */
    public static PricingExperiment vatPath(double... rates) {
        return PricingExperiment.vatPath(rates);
    }

    /** Log money jumps by this much, for good. */
    public static PricingExperiment moneyShock(double size) {
        return PricingExperiment.moneyPath(size);
    }

    /** The log growth of money jumps by this much, and returns to trend as an AR(1) process. */
    public static PricingExperiment moneyGrowth(double innovation, double persistence) {
        return PricingExperiment.moneyGrowth(innovation, persistence);
    }

    /**
     * The first-order response to {@link #moneyGrowth} by Reiter's (2009) method, as Costain and Nakov solve it. It agrees with
     * {@code moneyGrowth(...).linearized()}, which is quicker.
     */
    public static Experiment<PricingModel, LinearResponse> moneyGrowthByReiter(double innovation, double persistence) {
        return LinearResponse.byReiter(innovation, persistence);
    }

    /** The business cycles that money growth of this persistence would cause alone (Costain and Nakov, Table 2). */
    public static Experiment<PricingModel, MonetaryCycles> monetaryCycles(double persistence) {
        return MonetaryCycles.of(persistence);
    }

    /** A pricing model's generalized Phillips curve, over this many periods. */
    public static Experiment<PricingModel, PhillipsCurve> phillipsCurve(int periods) {
        return PhillipsCurve.over(periods);
    }

    /** Log money lies this far above its trend, period by period. The last value stays. */
    public static PricingExperiment moneyPath(double... logMoney) {
        return PricingExperiment.moneyPath(logMoney);
    }

    /** Trend inflation moves for good to this rate, in log points a year. */
    public static PricingExperiment trendChange(double annualRate) {
        return PricingExperiment.trendChange(annualRate);
    }

    /** Log marginal cost in a New Keynesian, roundabout or network economy rises by this much, and fades by a tenth a month. */
    public static NetworkExperiment costShock(double logPoints) {
        return NetworkExperiment.cost(logPoints);
    }

    /** Log productivity in such an economy rises by this much, and fades by a tenth a month. */
    public static NetworkExperiment productivityShock(double logPoints) {
        return NetworkExperiment.productivity(logPoints);
    }

    /** The log of one plus the tax on sales in such an economy rises by this much, and fades by a tenth a month. */
    public static NetworkExperiment taxShock(double logPoints) {
        return NetworkExperiment.tax(logPoints);
    }

    /** The intercept of such an economy's Taylor rule rises by this much a period, for one period. */
    public static NetworkExperiment policyRateShock(double perPeriod) {
        return NetworkExperiment.policyRate(perPeriod);
    }

    /** Log money in such an economy jumps by this much, for good. */
    public static NetworkExperiment moneySupplyShock(double logPoints) {
        return NetworkExperiment.money(logPoints);
    }

    /** Log nominal spending in an accelerator model jumps by this much. Under a Taylor rule, the rate is raised instead. */
    public static AcceleratorExperiment monetaryShock(double size) {
        return AcceleratorExperiment.monetaryShock(size);
    }

    /** The wedge on firms' wage bill in the three-shock accelerator rises by this many log points, and fades. */
    public static AcceleratorExperiment costPushShock(double logPoints) {
        return AcceleratorExperiment.costPushShock(logPoints);
    }

    /** An accelerator model's steady state and slopes at each of these rates of trend inflation, in log points a year. */
    public static TrendInflationSweep trendInflationSweep(double... annualRates) {
        return TrendInflationSweep.of(annualRates);
    }

    /** The shocks with which an accelerator model matches this series of quarterly log inflation. */
    public static Experiment<AcceleratorModel, History> history(Series inflation) {
        return History.matching(inflation);
    }

    /** Ferroni and Villa's shock: firms index to a target that is 50 basis points a year higher. */
    public static HankExperiment indexationShock() {
        return HankExperiment.indexationShock();
    }

    /** Firms in a HANK or RANK model index to a target that is this much a quarter higher. */
    public static HankExperiment indexationShock(double perQuarter) {
        return HankExperiment.indexationShock(perQuarter);
    }

    /** The intercept of the Taylor rule in a HANK, RANK or accelerator model rises by this much a quarter. */
    public static HankExperiment interestRateShock(double perQuarter) {
        return HankExperiment.interestRateShock(perQuarter);
    }

    /** Productivity in a HANK or RANK model, or in the three-shock accelerator, rises by this many log points. */
    public static HankExperiment technologyShock(double logPoints) {
        return HankExperiment.technologyShock(logPoints);
    }
}
