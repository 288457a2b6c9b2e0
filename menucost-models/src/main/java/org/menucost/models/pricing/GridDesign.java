package org.menucost.models.pricing;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.menucost.api.AccuracyException;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Numbers;
import org.menucost.api.Parameter;
import org.menucost.solvers.grid.Ar1;
import org.menucost.solvers.grid.Innovation;
import org.menucost.solvers.grid.MarkovChain;
import org.menucost.solvers.vfi.FirmGrid;
import org.menucost.solvers.vfi.ResetRule;
import org.menucost.solvers.vfi.ShockProcess;
import org.menucost.solvers.vfi.Window;

/** Chooses a model's grid from its parameters. Steps vary continuously with them, as a calibration needs. */
final class GridDesign {
    /** Rows in one typical price change. */
    private static final double RESOLUTION = 16;

    private static final double LEAST_RESOLUTION = 7;
    private static final double ROWS_IN_A_SHOCK = 200;
    private static final double PRODUCTIVITY_STEPS = 1.6;
    private static final double HALF_GAP_STEPS = 1.8;
    /** A bound on the long-run mass beyond the ends of productivity; the true mass is about a twentieth of it. */
    private static final double TAIL_BOUND = 3e-3;
    /** A firm rarely keeps a price that loses more in a period than a reset costs, or this much more if it expects relief. */
    private static final double LOSS_BOUND = 1.3;

    /** How far a price grid may distort the sd of productivity. Costain and Nakov's own is 5% off. */
    private static final double CHAIN_ERROR = 0.15;

    private static final double WIDEST_LOG_REVENUE = 45;
    private static final int MARGIN = 2;
    private static final int MAX_COLUMNS = 4000;
    /** The arrays that a solver holds for each node. */
    private static final int ARRAYS = 40;

    private final PricingModel model;
    private final Technology technology;
    private final ResetRule rule;

    private GridDesign(PricingModel model) {
        this.model = model;
        technology = Technology.of(model);
        rule = model.rule().resetRule();
    }

    /**
     * Returns the model on a grid.
     *
     * @param visited the model, and versions of it at other rates of VAT or inflation, that the grid must serve
     * @param jump how much further than usual a shock may throw prices from their best values
     * @param slack widens the window, from 1 up
     */
    static Economy economy(PricingModel model, List<PricingModel> visited, double jump, double slack) {

        visited.forEach(Combinations::check);
        GridDesign design = new GridDesign(model);
        PriceGrid priceGrid = model.priceGrid();
        return new Economy(
                model, priceGrid == null ? design.continuum(visited, jump, slack) : design.bounded(priceGrid, jump));
    }

    private FirmGrid bounded(PriceGrid priceGrid, double jump) {
        ShockProcess shocks = productivityOn(priceGrid.points());
        double step = shocks.columnStep();
        // More prices would change a logit rule. Under any other they only keep a large shock from pushing firms off
        // the grid.
        int prices = priceGrid.prices() + (rule.isLogit() ? 0 : 2 * (int) Math.min(1e4, jump / step));
        requireRoom((double) prices * (priceGrid.points() + prices / 10.0));
        int[] high = new int[priceGrid.points()];
        Arrays.fill(high, prices - 1);
        return new FirmGrid(-step * (prices - 1) / 2, step, true, shocks, new Window(new int[high.length], high));
    }

    /** Tauchen's chain rounds each draw to the nearest level, which would undo mean reversion in quiet periods, so only normal shocks get it. */
    private ShockProcess productivityOn(int points) {
        Ar1 process = Ar1.withPersistence(model.number(Parameter.PERSISTENCE))
                .andInnovationSd(model.number(Parameter.SHOCK_SD));
        MarkovChain tauchen = MarkovChain.tauchen(process, points, PriceGrid.WIDTH);
        double[] levels = tauchen.states();
        ShockProcess shocks = model.shockProfile().isNormal()
                ? ShockProcess.of(tauchen)
                : ShockProcess.autoregression(levels, process.persistence(), model.innovation());
        double[] shares = shocks.homeShares();
        double sd = Math.sqrt(IntStream.range(0, points)
                .mapToDouble(k -> shares[k] * levels[k] * levels[k])
                .sum());
        if (Math.abs(sd / process.unconditionalSd() - 1) > CHAIN_ERROR) {
            throw new AccuracyException("On " + points + " points, productivity in " + model.name()
                    + " has a standard deviation of " + Numbers.format(sd) + ", but its parameters imply "
                    + Numbers.format(process.unconditionalSd()) + ". Give withPriceGrid more points.");
        }
        return shocks;
    }

    private FirmGrid continuum(List<PricingModel> visited, double jump, double slack) {
        double typical = typicalChange(model.drift());
        double sd = model.number(Parameter.SHOCK_SD);
        double usual = Math.min(wantedStep(typical), sd / 1.5);
        double wanted = usual / model.refinement();
        // Refining starts from the usual grid's real step, which may already be as small as a period's inflation.
        double refined = dividingDrift(usual) / model.refinement();
        double step = model.refinement() == 1 || refined > Math.abs(model.drift()) ? refined : dividingDrift(refined);
        if (rule.hazard() == null && typical < 1.5 * step) {
            throw new InvalidInputException(
                    "A MENU_COST of " + Numbers.format(rule.cost()) + " gives " + model.name()
                            + " an inaction band too narrow for a grid that also holds its shocks. Use a cost of 0 for flexible prices, or raise the refinement.");
        }
        double widest = visited.stream()
                .mapToDouble(other -> new GridDesign(other).typicalChange(other.drift()))
                .reduce(typical, Math::max);
        // Under a hazard, old prices trail far behind inflation, but on the other side only shocks take them.
        double spread = rule.hazard() == null ? widest : Math.min(widest, typicalChange(0));
        double reach = slack * (rule.hazard() == null ? 5 * widest : (hasOneColumn() ? 14 : 8) * widest + jump);
        double shortReach = rule.hazard() == null
                ? reach
                : Math.min(reach, slack * ((hasOneColumn() ? 14 : 7) * spread + 2 * widest + jump));
        double sideways = rule.hazard() == null ? reach : slack * 6 * spread;
        int below = (int) ((visited.stream().anyMatch(other -> other.drift() > 0) ? reach : shortReach) / step);
        int above = (int) ((visited.stream().anyMatch(other -> other.drift() < 0) ? reach : shortReach) / step);
        requireRoom(2 * reach / step);
        ShockProcess shocks = shockProcess(wanted, step, sideways);
        double[] columns = shocks.columns();
        int[] low = new int[columns.length];
        int[] high = new int[columns.length];
        Arrays.fill(low, Integer.MAX_VALUE);
        Arrays.fill(high, Integer.MIN_VALUE);
        double origin = technology.flexiblePrice(0, model.number(Parameter.VAT));
        double[] profits = IntStream.rangeClosed(-below, above)
                .mapToDouble(k -> technology.profitAtGap(k * step))
                .toArray();
        for (double vat : visited.stream()
                .mapToDouble(other -> other.number(Parameter.VAT))
                .distinct()
                .toArray()) {
            double tolerated = slack
                    * slack
                    * (model.isRandomWalk() ? 1 : LOSS_BOUND)
                    * rule.cost()
                    / revenueScale(Economy.flexibleLogWage(technology, shocks, vat), vat);
            for (int column = 0; column < columns.length; column++) {
                double least = (technology.flexibleRevenue(columns[shocks.columnOf(shocks.homeOf(column))])
                                        / technology.elasticity()
                                - tolerated)
                        / technology.flexibleRevenue(columns[column]);
                if (!technology.twoProducts() || Math.abs(columns[column]) <= sideways) {
                    include(
                            profits,
                            below,
                            (int) (slack * widestBand(columns[column], widest) / step),
                            least,
                            (int) Math.round((technology.flexiblePrice(columns[column], vat) - origin) / step),
                            column,
                            low,
                            high);
                }
            }
        }
        if (technology.twoProducts()) {
            // A rectangle has a few more nodes than the band's ellipse, but its convolution is one product of matrices.
            int lowest = Arrays.stream(low).min().orElseThrow();
            int highest = Arrays.stream(high).max().orElseThrow();
            IntStream.range(0, low.length)
                    .filter(column -> low[column] <= high[column])
                    .forEach(column -> {
                        low[column] = lowest;
                        high[column] = highest;
                    });
        }
        requireRoom(IntStream.range(0, low.length)
                .mapToDouble(column -> Math.max(0, (double) high[column] - low[column]) + 16)
                .sum());
        return new FirmGrid(origin, step, false, shocks, new Window(low, high));
    }

    /** Under a threshold the band widens with the fourth root of lower sales, and as far as productivity is expected to revert. */
    private double widestBand(double column, double typical) {
        if (rule.hazard() != null || model.isRandomWalk()) {
            return Double.POSITIVE_INFINITY;
        }
        double reversion = (1 - model.number(Parameter.PERSISTENCE)) * Math.abs(column);
        return 1.05 * typical * Math.pow(technology.flexibleRevenue(column), -0.25)
                + 2 * reversion
                + Math.abs(model.drift());
    }

    private boolean hasOneColumn() {
        return model.isRandomWalk() && !technology.twoProducts();
    }

    private double wantedStep(double typical) {
        double shockReach = model.innovation().reach();
        // A hazard has no edge to resolve, and a random walk's shocks make up for the variance that the grid adds.
        if (rule.hazard() != null && model.isRandomWalk()) {
            return typical / (hasOneColumn() ? RESOLUTION : RESOLUTION / 2);
        }
        // With one column, errors at the band's edge have no other columns to average over, and rows are cheap.
        if (hasOneColumn()) {
            return Math.max(
                    typical / (3 * RESOLUTION), Math.min(typical / RESOLUTION, shockReach / (6 * ROWS_IN_A_SHOCK)));
        }
        // Where shocks dwarf the band, most changes lie far outside it, and its detail matters less.
        return Math.max(
                Math.max(typical / RESOLUTION, shockReach / (2 * ROWS_IN_A_SHOCK)),
                Math.min(typical / LEAST_RESOLUTION, shockReach / ROWS_IN_A_SHOCK));
    }

    /** Adds the rows around a column's flexible price whose profit is at least this, and a margin around them. */
    private void include(
            double[] profits, int middle, int limit, double least, int flexibleRow, int column, int[] low, int[] high) {

        if (technology.twoProducts() && profits[middle] < least) {
            return;
        }
        int below = 0;
        int above = 0;
        while (below < Math.min(middle, limit) && profits[middle - below] >= least) {
            below++;
        }
        while (above < limit && middle + above + 1 < profits.length && profits[middle + above] >= least) {
            above++;
        }
        int sideways = technology.twoProducts() ? MARGIN : 0;
        for (int near = Math.max(0, column - sideways); near <= Math.min(low.length - 1, column + sideways); near++) {
            low[near] = Math.min(low[near], flexibleRow - below - MARGIN);
            high[near] = Math.max(high[near], flexibleRow + above + MARGIN);
        }
    }

    private ShockProcess shockProcess(double wanted, double step, double reach) {
        Innovation innovation = model.innovation();
        if (technology.twoProducts()) {
            // The two innovations are the sum and the difference of two independent draws.
            double correlation = model.number(Parameter.CORRELATION);
            double across = Math.sqrt((1 - correlation) / 2);
            double columnStep = HALF_GAP_STEPS * wanted;
            double halfWidth = reach + across * innovation.reach() + 2 * MARGIN * columnStep;
            return ShockProcess.planarWalk(
                    axis(halfWidth, halfWidth, columnStep),
                    innovation,
                    Math.sqrt((1 + correlation) / 2) / step,
                    across / columnStep);
        }
        if (model.isRandomWalk()) {
            return ShockProcess.randomWalk(innovation.times(1 / step));
        }
        double persistence = model.number(Parameter.PERSISTENCE);
        double tail = TAIL_BOUND / Math.pow(model.refinement(), 4);
        // Productive firms sell far more, so the upper tail is weighted by revenue.
        double[] levels = axis(
                innovation.stationaryReach(persistence, -1, 0, tail),
                innovation.stationaryReach(persistence, 1, technology.elasticity() - 1, tail),
                Math.min(PRODUCTIVITY_STEPS * wanted, innovation.sd() / 1.5));
        double span = (technology.elasticity() - 1) * (levels[levels.length - 1] - levels[0]);
        if (span > WIDEST_LOG_REVENUE) {
            throw new InvalidInputException(
                    "The most productive firms of " + model.name() + " would sell e^" + Math.round(span)
                            + " times as much as the least, which is too wide a range to solve. Lower SHOCK_SD, PERSISTENCE or ELASTICITY.");
        }
        return ShockProcess.autoregression(levels, persistence, innovation);
    }

    private double[] axis(double below, double above, double step) {
        double count = (below + above) / step;
        if (!model.isRandomWalk() && count > MAX_COLUMNS) {
            throw tooLarge(
                    Numbers.format(Math.ceil(count)) + " levels of productivity, and the limit is " + MAX_COLUMNS);
        }
        requireRoom(model.isRandomWalk() ? count * count / ARRAYS : 2 * count * count / ARRAYS);
        return IntStream.rangeClosed(-(int) Math.ceil(below / step), (int) Math.ceil(above / step))
                .mapToDouble(k -> k * step)
                .toArray();
    }

    /**
     * Returns a step near the wanted one of which a period's inflation is a whole number, because splitting that drift
     * between two nodes would add variance. Short ramps between the whole numbers keep the step continuous.
     */
    private double dividingDrift(double wanted) {
        double steps = Math.abs(model.drift()) / wanted;
        if (steps <= 0.4) {
            return wanted;
        }
        double whole = Math.floor(steps);
        double snapped = steps < 1
                ? Math.min(1, 0.4 + 6 * (steps - 0.4))
                : whole + Math.max(0, Math.min(1, (steps - whole - 0.3) / 0.2));
        return Math.abs(model.drift()) / snapped;
    }

    /** Returns the gap at which a firm tends to reset: where the loss reaches the cost, or the hazard catches up with the shocks. */
    private double typicalChange(double inflation) {
        double vat = model.number(Parameter.VAT);
        double variance = Math.pow(model.number(Parameter.SHOCK_SD), 2);
        double drift = Math.abs(inflation);
        double curvature = (technology.elasticity() - 1) / 2 * revenueScale(-technology.flexiblePrice(0, vat), vat);
        double low = 1e-7;
        double high = 2;
        for (int i = 0; i < 50; i++) {
            double gap = Math.sqrt(low * high);
            double periodsAtStake = Math.max(1, gap * gap / (6 * variance + 1.5 * drift * gap));
            double gain = curvature * gap * gap * periodsAtStake;
            if (gain >= rule.cost() || gap * gap * rule.chance(gain) >= variance + drift * gap) {
                high = gap;
            } else {
                low = gap;
            }
        }
        return high;
    }

    /** Returns net revenue, in units of labour, of a firm that sets its flexible price in column 0. */
    private double revenueScale(double logWage, double vat) {
        double realPrice = technology.flexiblePrice(0, vat) + logWage;
        return Math.exp(model.consumers().logConsumption(logWage) - logWage + (1 - technology.elasticity()) * realPrice)
                / (1 + vat);
    }

    private void requireRoom(double nodes) {
        double megabytes = nodes * ARRAYS * Double.BYTES / 1e6;
        double available = Runtime.getRuntime().maxMemory() / 1e6;
        if (!(megabytes < 0.7 * available) || nodes > 1e7) {
            throw tooLarge("about " + Numbers.format(Math.ceil(megabytes)) + " MB, and the heap has "
                    + Numbers.format(Math.floor(available)) + " MB (java -Xmx sets it)");
        }
    }

    private InvalidInputException tooLarge(String need) {
        return new InvalidInputException(
                "The grid of " + model.name() + " is too large at a refinement of " + Numbers.format(model.refinement())
                        + ": it needs " + need
                        + ". Lower the refinement. A tiny menu cost, a tiny SHOCK_SD or a persistence just below 1 also asks for a large grid; a persistence of exactly 1 does not.");
    }
}
