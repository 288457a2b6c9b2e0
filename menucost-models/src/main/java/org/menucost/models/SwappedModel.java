package org.menucost.models;

import java.io.Serializable;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.menucost.api.AccuracyException;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Range;
import org.menucost.api.Table;
import org.menucost.api.Tabular;
import org.menucost.api.UnsupportedCombinationException;
import org.menucost.models.pricing.CrossSection;
import org.menucost.models.pricing.FirmBlock;
import org.menucost.solvers.equations.Equations;
import org.menucost.solvers.equations.Partial;
import org.menucost.solvers.equations.StationaryPoint;
import org.menucost.solvers.equations.Timing;
import org.menucost.solvers.equations.Trajectory;
import org.menucost.solvers.sequence.SequenceSystem;
import org.menucost.solvers.sequence.Wiring;

/**
 * A model of your own with a pricing model's firms in it, as a {@link PricingSwap} makes it. Its paths also know {@code
 * frequency}: the share of firms that reset in a period. If the model has that name already, it is {@code
 * firms_frequency_level}. Immutable.
 */
public final class SwappedModel implements Tabular, Serializable {
    private static final long serialVersionUID = 1L;

    private static final int LONGEST_DOUBLED_HORIZON = 1200;

    private final PricingSwap swap;
    private final StationaryPoint steadyState;
    private final Equations equations;
    private final FirmBlock block;
    private final Wiring wiring;
    private final SequenceSystem system;

    SwappedModel(PricingSwap swap, Splice splice) {
        this.swap = swap;
        steadyState = splice.steadyState;
        equations = steadyState.equations();
        block = splice.block;
        wiring = splice.wiring;
        system = SequenceSystem.of(steadyState, swap.horizon, wiring);
    }

    /** Returns so many periods of the path after a surprise of so many standard deviations in one shock at date 0. */
    public Trajectory run(String shock, double size, int periods) {
        return run(Map.of(shock, new double[] {size}), periods);
    }

    /**
     * Returns so many periods of the path after these shocks, given in standard deviations from date 0 on and all learnt at date 0. It is exact,
     * unless the swap is {@link PricingSwap#linearized linearized}.
     *
     * @throws org.menucost.solvers.sequence.DeterminacyException unless the path is unique
     * @throws org.menucost.api.ConvergenceException if the shocks are too large for a path to exist
     * @throws AccuracyException if the horizon is too short, even when doubled
     */
    public Trajectory run(Map<String, double[]> shocks, int periods) {
        for (String shock : shocks.keySet()) {
            if (!Collections.disjoint(linked(swap.equations, shock), swap.labels)
                    && !linked(equations, shock).contains("firms' cost")) {
                throw new InvalidInputException(
                        "The shock " + shock + " reached prices only through " + swap.labels
                                + ", so it now moves nothing. Add it, or the variable that it drives, to the firms' cost in where().");
            }
        }
        SequenceSystem tried = system;
        for (int horizon = swap.horizon; ; ) {
            try {
                Trajectory linear = tried.linear(shocks, periods);
                if (swap.linear) {
                    return linear;
                }
                break;
            } catch (AccuracyException tooShort) {
                horizon *= 2;
                if (horizon > LONGEST_DOUBLED_HORIZON) {
                    throw tooShort;
                }
                tried = SequenceSystem.of(steadyState, horizon, wiring);
            }
        }
        return tried.exact(shocks, periods);
    }

    /** Returns the labels of the equations that a chain of shared variables links to a shock. */
    private static Set<String> linked(Equations model, String shock) {
        int source = model.shock(shock);
        Set<Integer> reached = new HashSet<>();
        Set<Integer> variables = new HashSet<>();
        for (boolean grew = true; grew; ) {
            grew = false;
            for (Partial partial : model.partials()) {
                boolean isShock = partial.timing() == Timing.SHOCK;
                if (isShock ? partial.index() == source : variables.contains(partial.index())) {
                    grew |= reached.add(partial.equation());
                } else if (!isShock && reached.contains(partial.equation())) {
                    grew |= variables.add(partial.index());
                }
            }
        }
        return Set.copyOf(reached.stream().map(model.labels()::get).toList());
    }

    /** Returns the firms in so many periods after these shocks, up to half the horizon: their price changes, gaps, hazards and inaction bands. */
    public List<CrossSection> firmsAfter(Map<String, double[]> shocks, int periods) {
        Range.closed(1, swap.horizon / 2.0).check("The number of periods", periods);
        if (swap.linear) {
            throw new UnsupportedCombinationException("A linear path of " + equations.name()
                    + " holds no distribution of firms. Read its frequency, or swap the firms into a nonlinear model.");
        }
        return block.follow(wiring.inputs(run(shocks, swap.horizon))).subList(0, periods);
    }

    /** Returns the equations that stay, and those that join them to the firms. */
    @Override
    public Table toTable() {
        return equations.toTable().withTitle(equations.name() + " with the firms of " + block.name());
    }

    @Override
    public String toString() {
        return toTable().toString();
    }
}
