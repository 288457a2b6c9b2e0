package org.menucost.solvers.household;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.interpolation.LinearInterpolator;
import org.menucost.api.AccuracyException;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Numbers;
import org.menucost.api.Range;
import org.menucost.api.Table;
import org.menucost.api.Tabular;
import org.menucost.solvers.kernel.Kernel;

/**
 * All households at one date: how many there are with each productivity and wealth, and what they choose. Wealth is the
 * assets brought into the period. Productivity states count from 0, in the chain's order. Immutable.
 */
public final class HouseholdSection implements Tabular, Serializable {
    private static final long serialVersionUID = 1L;
    private static final double MOST_MASS_AT_TOP = 1e-6;

    private final double[] levels;
    private final double[] productivity;
    private final double[] mass;
    private final double[][] choices;

    private HouseholdSection(double[] levels, double[] productivity, double[] mass, double[][] choices) {
        this.levels = levels;
        this.productivity = productivity;
        this.mass = mass;
        this.choices = choices;
    }

    static HouseholdSection of(HouseholdPeriod period, double[] inputs, double[] policy, double[] mass) {
        double[] consumption = new double[period.size];
        double[] savings = new double[period.size];
        double[] propensity = new double[period.size];
        Arrays.setAll(consumption, k -> period.consumption(inputs, policy, k));
        Arrays.setAll(savings, k -> period.savings(policy[k]));
        Arrays.setAll(propensity, k -> {
            int i = k % period.points;
            int down = Math.min(i, 1);
            int up = Math.min(period.points - 1 - i, 1);
            return (consumption[k + up] - consumption[k - down])
                    / ((1 + inputs[Budget.RETURN]) * (period.levels[i + up] - period.levels[i - down]));
        });
        double[] hours = Arrays.copyOfRange(policy, period.size, 2 * period.size);
        return new HouseholdSection(period.levels, period.productivity, mass.clone(), new double[][] {
            consumption, hours, savings, propensity
        });
    }

    static void checkTop(AssetGrid grid, double[] mass, String when) {
        double share = 0;
        for (int k = grid.points() - 1; k < mass.length; k += grid.points()) {
            share += mass[k];
        }
        if (share > MOST_MASS_AT_TOP) {
            throw new AccuracyException("There is mass at the top of the asset grid " + when + ": a share of "
                    + Numbers.format(share) + " of households holds " + Numbers.format(grid.top())
                    + " and would save more. Raise the top of the grid, or use more asset points.");
        }
    }

    @SuppressWarnings("EnumOrdinal") // the rows are built in the enum's order
    private double[] all(Choice choice) {
        return choices[choice.ordinal()];
    }

    /** Returns the levels of wealth, in goods. */
    public double[] wealthLevels() {
        return levels.clone();
    }

    /** Returns the productivity of each state. */
    public double[] productivityLevels() {
        return productivity.clone();
    }

    /** Returns the share of all households at each level of wealth. */
    public double[] mass() {
        double[] shares = new double[levels.length];
        for (int row = 0; row < mass.length; row += levels.length) {
            Kernel.plain().addScaled(levels.length, 1, mass, row, shares, 0);
        }
        return shares;
    }

    /** Returns the share of all households that are in this productivity state, at each level of wealth. */
    public double[] mass(int state) {
        return row(mass, state);
    }

    /** Returns the choice in this productivity state, at each level of wealth. */
    public double[] policy(Choice choice, int state) {
        return row(all(choice), state);
    }

    /** Returns the choice in this productivity state at this wealth, by linear interpolation. */
    public double policy(Choice choice, int state, double wealth) {
        Range.closed(levels[0], levels[levels.length - 1]).check("Wealth", wealth);
        return new LinearInterpolator()
                .interpolate(levels, policy(choice, state))
                .value(wealth);
    }

    private double[] row(double[] rows, int state) {
        Range.closedOpen(0, productivity.length).check("The productivity state", state);
        return Arrays.copyOfRange(rows, state * levels.length, (state + 1) * levels.length);
    }

    /** Returns the mean of a choice over all households. */
    public double mean(Choice choice) {
        return Kernel.plain().dot(mass.length, mass, 0, all(choice), 0);
    }

    /** Returns labour in efficiency units: the mean of productivity times hours. */
    public double labour() {
        return IntStream.range(0, productivity.length)
                .mapToDouble(z -> productivity[z] * total(Choice.HOURS, z))
                .sum();
    }

    private double total(Choice choice, int state) {
        return Kernel.plain().dot(levels.length, mass, state * levels.length, all(choice), state * levels.length);
    }

    /** Returns the mean of a choice in each productivity state, or 0 where nobody is in it. */
    public double[] meansByProductivity(Choice choice) {
        return IntStream.range(0, productivity.length)
                .mapToDouble(
                        z -> total(choice, z) / Math.max(Arrays.stream(mass(z)).sum(), Double.MIN_NORMAL))
                .toArray();
    }

    /** Returns the mean of a choice in each of this many equal groups, from the poorest to the richest. */
    public double[] meansByWealth(Choice choice, int groups) {
        Range.closed(1, 1000).check("The number of wealth groups", groups);
        double[] shares = mass();
        double[] chosen = all(choice);
        double[] means = new double[groups];
        double poorer = 0;
        for (int i = 0; i < levels.length; i++) {
            double total = 0;
            for (int k = i; k < mass.length; k += levels.length) {
                total += mass[k] * chosen[k];
            }
            // A level that straddles a boundary is split between its groups.
            double from = poorer * groups;
            poorer += shares[i];
            double to = poorer * groups;
            for (int group = (int) from; group < Math.min(to, groups) && to > from; group++) {
                means[group] += groups * total * (Math.min(to, group + 1) - Math.max(from, group)) / (to - from);
            }
        }
        return means;
    }

    /** Returns the least level of wealth that this share of households does not exceed. */
    public double wealthQuantile(double share) {
        Range.FRACTION.check("A quantile's share", share);
        double[] shares = mass();
        int i = 0;
        for (double poorer = shares[0]; poorer < share && i < levels.length - 1; poorer += shares[i]) {
            i++;
        }
        return levels[i];
    }

    /** Returns the mean gap in wealth between two households, over twice mean wealth. Debts count as negative wealth. */
    public double wealthGini() {
        double[] shares = mass();
        double mean = Kernel.plain().dot(levels.length, shares, 0, levels, 0);
        if (mean <= 0) {
            throw new InvalidInputException("The Gini coefficient needs positive mean wealth, but that is "
                    + Numbers.format(mean) + ". Use wealthQuantile instead.");
        }
        double halfGap = 0;
        double poorer = 0;
        for (int i = 0; i + 1 < levels.length; i++) {
            poorer += shares[i];
            halfGap += poorer * (1 - poorer) * (levels[i + 1] - levels[i]);
        }
        return halfGap / mean;
    }

    /** Returns the share of households who choose to end the period at the borrowing limit. */
    public double shareAtLimit() {
        double[] savings = all(Choice.SAVINGS);
        return IntStream.range(0, mass.length)
                .filter(k -> savings[k] <= levels[0])
                .mapToDouble(k -> mass[k])
                .sum();
    }

    /** Returns the cross-section that lies this many times as far from this one as another on the same grid does. */
    public HouseholdSection extrapolate(HouseholdSection other, double times) {
        if (!Arrays.equals(levels, other.levels) || !Arrays.equals(productivity, other.productivity)) {
            throw new InvalidInputException(
                    "The two cross-sections have different grids. Take both from one solution.");
        }
        double[][] moved = new double[choices.length][];
        Arrays.setAll(moved, c -> extrapolate(choices[c], other.choices[c], times));
        return new HouseholdSection(levels, productivity, extrapolate(mass, other.mass, times), moved);
    }

    private static double[] extrapolate(double[] from, double[] to, double times) {
        return IntStream.range(0, from.length)
                .mapToDouble(k -> from[k] + times * (to[k] - from[k]))
                .toArray();
    }

    @Override
    public Table toTable() {
        return Table.titled("Households' means by fifth of wealth")
                .column("fifth", "", new double[] {1, 2, 3, 4, 5})
                .column("savings", "goods", meansByWealth(Choice.SAVINGS, 5))
                .column("consumption", "goods a period", meansByWealth(Choice.CONSUMPTION, 5))
                .column("hours", "", meansByWealth(Choice.HOURS, 5))
                .column("MPC", "a period", meansByWealth(Choice.MPC, 5))
                .note("Share at the borrowing limit: " + Numbers.format(shareAtLimit()))
                .build();
    }

    @Override
    public String toString() {
        return toTable().toString();
    }
}
