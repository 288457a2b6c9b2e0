package org.menucost.models.pricing;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Range;
import org.menucost.models.pricing.internal.sector.SectorFirms;
import org.menucost.models.pricing.internal.sector.SectorPath;
import org.menucost.models.pricing.internal.sector.SectorSlopes;
import org.menucost.solvers.sequence.Block;

/**
 * A pricing model's firms as one sector of any economy. They know nothing of households or policy: equations around them
 * supply their inputs, and make {@code index} zero. Their steady state is the model's own, whatever the equations are.
 * Immutable.
 *
 * <p>With p a firm's log price over the sector's price index, its profit in a period is proportional to e^demand [e^((1−θ)p −
 * tax) / (1+τ) − mc e^(cost − θp − a)]. The inputs are log deviations from the steady state, per period of the model:
 *
 * <ul>
 *   <li>{@code cost}: nominal marginal cost over the sector's price index
 *   <li>{@code demand}: the sector's sales, tax included
 *   <li>{@code discount}: the real discount factor from this period to the next
 *   <li>{@code menu}: the price of the work of resetting, usually the wage. It scales a menu cost, logit noise and the gain
 *       that a hazard needs.
 *   <li>{@code tax}: one plus the rate of tax on sales
 *   <li>{@code inflation}: of the sector's price index, above its trend
 * </ul>
 *
 * <p>{@code demand}, {@code discount} and {@code menu} must share a numeraire. The outputs are changes from the steady state:
 *
 * <ul>
 *   <li>{@code index}: the log of the index of p. It is zero when the inputs are consistent with the prices that firms set.
 *   <li>{@code dispersion}: the log of Δ, the inputs that the sector needs for a unit of its composite good
 *   <li>{@code repricing}: the work of resetting prices, valued at the steady {@code menu}, over steady sales
 *   <li>{@code frequency}: the share of firms that reset
 * </ul>
 */
public final class FirmBlock implements Block {
    private static final long serialVersionUID = 1L;

    private final SectorFirms firms;

    private FirmBlock(SectorFirms firms) {
        this.firms = firms;
    }

    /** Solves for the steady state of this model's firms. */
    public static FirmBlock of(PricingModel model) {
        return new FirmBlock(SectorFirms.of(model.described()));
    }

    @Override
    public String name() {
        return firms.steady.model.name();
    }

    @Override
    public List<String> inputs() {
        return SectorFirms.INPUTS;
    }

    @Override
    public List<String> outputs() {
        return SectorFirms.OUTPUTS;
    }

    /** Returns the steady state. */
    public PricingSteadyState steadyState() {
        return new PricingSteadyState(firms.steady);
    }

    /** Returns the steady cost of production over sales, tax included: mc times Δ. */
    public double costShare() {
        return firms.costShare();
    }

    /** Returns the steady cost of resetting prices over sales, from which {@code repricing} is the change. */
    public double repricingShare() {
        return firms.repricingShare;
    }

    /** Returns the steady share of firms that reset, from which {@code frequency} is the change. */
    public double frequency() {
        return firms.steady.totals.resets();
    }

    @Override
    public Slopes slopes(int horizon) {
        return new SectorSlopes(firms, horizon);
    }

    /** Returns the exact map over this many dates. It widens the grid whenever a path needs that. Use it from one thread at a time. */
    @Override
    public UnaryOperator<double[][]> transition(int horizon) {
        SectorPath path = new SectorPath(firms);
        return inputs -> path.outputs(checked(inputs, horizon));
    }

    /** Returns the firms at each date along these paths of the inputs: their price changes, gaps, hazards and inaction bands. */
    public List<CrossSection> follow(double[][] inputs) {
        SectorPath path = new SectorPath(firms);
        path.outputs(checked(inputs, inputs.length == 0 ? 0 : inputs[0].length));
        return path.sections(CrossSection::new);
    }

    private double[][] checked(double[][] inputs, int horizon) {
        if (inputs.length != inputs().size()
                || horizon < 1
                || Stream.of(inputs).anyMatch(path -> path.length != horizon)) {
            throw new InvalidInputException("The firms need a path of " + horizon + " dates for each of " + inputs()
                    + ", but the lengths were "
                    + Stream.of(inputs).map(path -> path.length).toList()
                    + ". Give one value for each input and date.");
        }
        for (double[] path : inputs) {
            for (double change : path) {
                Range.ANY.check("An input of the firms", change);
            }
        }
        return inputs;
    }

    @Override
    public String toString() {
        return name() + ": " + inputs() + " to " + outputs();
    }
}
