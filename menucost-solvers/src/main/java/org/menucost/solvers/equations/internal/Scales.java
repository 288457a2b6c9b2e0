package org.menucost.solvers.equations.internal;

import java.util.Arrays;
import java.util.List;

/**
 * A size for each equation and each variable, which a change of units changes in proportion. Divided by them, no slope
 * exceeds one.
 *
 * <p>An equation is at least as large as its terms. That sets the size of the variable that it is {@link Matching paired} with, which passes on to the equations
 * that it enters. A variable that this does not reach, such as a shock process around zero, takes the size at which it
 * starts to matter to others. A model with no levels at all takes its size from its shocks.
 *
 * <p>Each link passes on the most that it could, so along a chain the sizes outgrow the real moves, by 1e10 in some published
 * models. Where that may have happened they are drawn back towards the {@link Evenness evenest} ones.
 */
public final class Scales {
    /** Terms this small beside an equation's shocks are what rounding left of a zero. */
    private static final double FAINT = 1e-6;

    /** A scaled slope below this may be the work of a chain. */
    private static final double UNEVEN = 1e-3;

    /** How many times larger or smaller than the evenest a variable's size may stay. */
    private static final double LEEWAY = 4;

    /** Keeps rounding from going round a cycle of slopes for ever. */
    private static final double MARGIN = 1 + 1e-6;

    /**
     * How much an equation depends on a variable, at all dates together.
     *
     * @param equation the position of the equation
     * @param variable the position of the variable
     * @param size positive and finite
     */
    public record Slope(int equation, int variable, double size) {}

    /** The size of each equation. While they are found, zero marks one that is not yet reached. */
    public final double[] equations;

    /** The size of each variable. */
    public final double[] variables;

    private final List<Slope> slopes;
    private final List<Slope> paired;

    /**
     * Finds the scales.
     *
     * @param slopes at most one for each equation and variable
     * @param terms the size of each equation's terms
     * @param shocks how far shocks of one standard deviation move each equation
     */
    public Scales(int variableCount, List<Slope> slopes, double[] terms, double[] shocks) {
        this.slopes = slopes;
        equations = new double[terms.length];
        variables = new double[variableCount];
        paired = Matching.of(Math.max(terms.length, variableCount), slopes);
        for (int i = 0; i < terms.length; i++) {
            equations[i] = Double.isFinite(terms[i]) && !(terms[i] < FAINT * shocks[i]) ? terms[i] : 0;
        }
        double[] own = equations.clone();
        spread();
        Arrays.setAll(own, i -> equations[i] == 0 ? shocks[i] : own[i]);
        int[] counts = new int[terms.length];
        slopes.forEach(slope -> counts[slope.equation]++);
        for (int anchor = busiestUnreached(counts); anchor >= 0; anchor = busiestUnreached(counts)) {
            sizeByShocks(anchor, shocks);
        }
        for (int j = 0; j < variableCount; j++) {
            variables[j] = variables[j] == 0 ? 1 : variables[j];
        }
        if (slopes.stream()
                .anyMatch(slope -> slope.size * variables[slope.variable] < UNEVEN * equations[slope.equation])) {
            drawBack(own);
        }
    }

    private void drawBack(double[] own) {
        double[] even = Evenness.of(slopes, own, equations, variables);
        Arrays.setAll(variables, j -> Math.max(even[j] / LEEWAY, Math.min(variables[j], even[j] * LEEWAY)));
        double[] largest = own.clone();
        slopes.forEach(slope ->
                largest[slope.equation] = Math.max(largest[slope.equation], slope.size * variables[slope.variable]));
        Arrays.setAll(equations, i -> largest[i] > 0 && Double.isFinite(largest[i]) ? largest[i] : equations[i]);
    }

    private int busiestUnreached(int[] counts) {
        int busiest = -1;
        for (int i = 0; i < counts.length; i++) {
            busiest = equations[i] == 0 && (busiest < 0 || counts[i] > counts[busiest]) ? i : busiest;
        }
        return busiest;
    }

    /** Sizes all that is linked to this equation, so that its largest shock has size one. */
    private void sizeByShocks(int anchor, double[] shocks) {
        double[] equationsBefore = equations.clone();
        double[] variablesBefore = variables.clone();
        equations[anchor] = 1;
        spread();
        double largest = 0;
        for (int i = 0; i < equations.length; i++) {
            if (equationsBefore[i] == 0 && equations[i] > 0 && Double.isFinite(shocks[i])) {
                largest = Math.max(largest, shocks[i] / equations[i]);
            }
        }
        if (largest > 0) {
            System.arraycopy(equationsBefore, 0, equations, 0, equations.length);
            System.arraycopy(variablesBefore, 0, variables, 0, variables.length);
            equations[anchor] = largest;
            spread();
        }
    }

    private void spread() {
        forwards();
        for (int round = 0; round <= variables.length && backwards(); round++) {
            forwards();
        }
    }

    /** Raises each size to that of the largest thing that drives it. */
    private void forwards() {
        boolean changed = true;
        for (int round = 0; changed && round <= variables.length; round++) {
            changed = false;
            for (Slope pair : paired) {
                variables[pair.variable] = Math.max(variables[pair.variable], equations[pair.equation] / pair.size);
            }
            for (Slope slope : slopes) {
                double effect = slope.size * variables[slope.variable];
                if (effect > MARGIN * equations[slope.equation]) {
                    equations[slope.equation] = effect;
                    changed = true;
                }
            }
        }
    }

    /** Gives each variable without a size the largest that its equations allow, and returns whether there was one. */
    private boolean backwards() {
        boolean[] open = new boolean[variables.length];
        boolean any = false;
        boolean changed = true;
        for (int round = 0; changed && round <= variables.length; round++) {
            changed = false;
            for (Slope slope : slopes) {
                int j = slope.variable;
                double allowed = equations[slope.equation] / slope.size;
                if (allowed > 0 && (variables[j] == 0 || (open[j] && MARGIN * allowed < variables[j]))) {
                    variables[j] = allowed;
                    open[j] = true;
                    changed = true;
                }
            }
            for (Slope pair : paired) {
                if (open[pair.variable]) {
                    equations[pair.equation] = pair.size * variables[pair.variable];
                }
            }
            any |= changed;
        }
        return any;
    }
}
