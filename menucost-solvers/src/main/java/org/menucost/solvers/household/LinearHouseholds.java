package org.menucost.solvers.household;

import java.util.Arrays;
import org.menucost.solvers.kernel.Kernel;
import org.menucost.solvers.sequence.LinearPopulation;

/**
 * The exact derivatives of the households' period. Consumption is left out, because the budget gives it.
 *
 * <p>A change in mass is kept as it is before productivity is drawn, which spares each step of news a draw. To first order
 * a lottery only moves mass from the point below savings to the point above.
 */
final class LinearHouseholds implements LinearPopulation {
    private final Kernel kernel = Kernel.best();
    private final HouseholdPeriod period;
    private final int size;
    private final double[] steadyInputs;
    private final double[] steadyValue;
    private final double[] mass;
    private final double[] policy;
    // Each state's lottery: the point below its savings, and the share of its mass that goes to the next.
    private final int[] lower;
    private final double[] upperShare;

    // What a windfall of one good does to each state's choices.
    private final double[] toValue;
    private final double[] toSavings;
    private final double[] toHours;

    // Slopes by the expected marginal value: at the two ends of an interval, or at each point.
    private final double[] valueByLower;
    private final double[] valueByUpper;
    private final double[] risingByLower;
    private final double[] risingByUpper;
    private final double[] assetsByPoint;
    private final double[] labourByPoint;

    private final double[] scratch;
    private final double[] leaving;

    LinearHouseholds(HouseholdPeriod period, double[] inputs, double[] value, double[] mass) {
        this.period = period;
        this.mass = mass;
        steadyInputs = inputs;
        steadyValue = value;
        size = period.size;
        policy = new double[period.policySize()];
        scratch = new double[size];
        leaving = new double[size];
        period.backward(inputs, value, scratch, policy);
        lower = new int[size];
        upperShare = new double[size];
        for (int k = 0; k < size; k++) {
            int j = period.below(policy[k]);
            lower[k] = k - k % period.points + j;
            upperShare[k] = Math.min(policy[k] - j, 1);
        }
        toValue = new double[size];
        toSavings = new double[size];
        toHours = new double[size];
        valueByLower = new double[size];
        valueByUpper = new double[size];
        risingByLower = new double[size];
        risingByUpper = new double[size];
        assetsByPoint = new double[size];
        labourByPoint = new double[size];
        period.expect(value, scratch);
        for (int k = 0; k < size; k++) {
            if (policy[k] > 0) {
                differentiateSaver(k, scratch);
            } else {
                differentiateAtLimit(k);
            }
        }
    }

    private double productivity(int k) {
        return period.productivity[k / period.points];
    }

    /** Hours are proportional to c^(−σf), and the budget leaves no other choice. */
    private void differentiateAtLimit(int k) {
        double sigma = period.households.riskAversion();
        double c = period.consumption(steadyInputs, policy, k);
        double hoursByConsumption = -sigma * period.households.frisch() * policy[size + k] / c;
        double spent = 1 / (1 - steadyInputs[Budget.WAGE] * productivity(k) * hoursByConsumption);
        toValue[k] = -sigma * steadyValue[k] / c * spent;
        toHours[k] = hoursByConsumption * spent;
    }

    /** News changes c and n at the interval's two ends. What that frees in the budget then acts as a windfall. */
    private void differentiateSaver(int k, double[] expected) {
        double sigma = period.households.riskAversion();
        double frisch = period.households.frisch();
        double wage = steadyInputs[Budget.WAGE] * productivity(k);
        int j = lower[k];
        double[] c = new double[2];
        double[] n = new double[2];
        for (int end = 0; end < 2; end++) {
            double marginalUtility = period.households.discountFactor() * expected[j + end];
            c[end] = Math.pow(marginalUtility, -1 / sigma);
            n[end] = Math.pow(wage * marginalUtility, frisch);
        }
        double along = policy[k] - j % period.points;
        double cost = width(k) + (c[1] - c[0]) - wage * (n[1] - n[0]);
        double valueByConsumption = -sigma * steadyValue[k] / period.consumption(steadyInputs, policy, k);
        toValue[k] = valueByConsumption * (c[1] - c[0]) / cost;
        toSavings[k] = width(k) / cost;
        toHours[k] = (n[1] - n[0]) / cost;
        for (int end = 0; end < 2; end++) {
            double weight = (end == 0 ? 1 - along : along) / expected[j + end];
            double dc = -weight * c[end] / sigma;
            double dn = weight * n[end] * frisch;
            double windfall = wage * dn - dc;
            double saved = mass[k] * toSavings[k] * windfall;
            (end == 0 ? valueByLower : valueByUpper)[k] = valueByConsumption * dc + toValue[k] * windfall;
            (end == 0 ? risingByLower : risingByUpper)[j] += rising(k, saved);
            assetsByPoint[j + end] += saved;
            labourByPoint[j + end] += mass[k] * productivity(k) * (dn + toHours[k] * windfall);
        }
    }

    private double width(int k) {
        int j = period.below(policy[k]);
        return period.levels[j + 1] - period.levels[j];
    }

    /** Returns the mass that these extra savings move up a point. Beyond the top of the grid they move none. */
    private double rising(int k, double saved) {
        return upperShare[k] < 1 ? saved / width(k) : 0;
    }

    @Override
    public Sizes sizes() {
        return new Sizes(steadyInputs.length, Households.CONSUMPTION, size, size);
    }

    @Override
    public void respond(double[] inputs, double[] nextValue, double[] value, double[] moved, double[] outputs) {
        double[] expected = scratch;
        period.expect(nextValue, expected);
        gather(expected, value);
        move(expected, moved);
        outputs[Households.ASSETS] = kernel.dot(size, assetsByPoint, 0, expected, 0);
        outputs[Households.LABOUR] = kernel.dot(size, labourByPoint, 0, expected, 0);
        if (Arrays.stream(inputs).anyMatch(change -> change != 0)) {
            addBudget(inputs, value, moved, outputs);
        }
    }

    private void gather(double[] expected, double[] value) {
        for (int k = 0; k < size; k++) {
            value[k] = valueByLower[k] * expected[lower[k]] + valueByUpper[k] * expected[lower[k] + 1];
        }
    }

    /** Shifted copies give all arrays one index, so that the JIT vectorizes. Nothing rises from a row's last point. */
    private void move(double[] expected, double[] moved) {
        System.arraycopy(expected, 1, leaving, 0, size - 1);
        for (int j = 0; j < size; j++) {
            leaving[j] = risingByLower[j] * expected[j] + risingByUpper[j] * leaving[j];
        }
        moved[0] = 0;
        System.arraycopy(leaving, 0, moved, 1, size - 1);
        kernel.addScaled(size, -1, leaving, 0, moved, 0);
    }

    /** Adds the effects of a change in this period's budget: a windfall, and more hours at a higher wage. */
    private void addBudget(double[] change, double[] value, double[] moved, double[] outputs) {
        double wage = steadyInputs[Budget.WAGE];
        for (int k = 0; k < size; k++) {
            double hours = policy[size + k];
            double dn = period.households.frisch() * hours * change[Budget.WAGE] / wage;
            double windfall = change[Budget.RETURN] * period.levels[k % period.points]
                    + productivity(k) * (change[Budget.WAGE] * hours + wage * dn)
                    + change[Budget.LUMP_SUM];
            double more = mass[k] * toSavings[k] * windfall;
            value[k] +=
                    toValue[k] * windfall + steadyValue[k] * change[Budget.RETURN] / (1 + steadyInputs[Budget.RETURN]);
            moved[lower[k]] -= rising(k, more);
            moved[lower[k] + 1] += rising(k, more);
            outputs[Households.ASSETS] += more;
            outputs[Households.LABOUR] += mass[k] * productivity(k) * (dn + toHours[k] * windfall);
        }
    }

    @Override
    public void transpose(double[] nextWorth, double[] outputWeights, double[] worth) {
        for (int k = 0; k < size; k++) {
            int j = lower[k];
            scratch[k] = nextWorth[j] + upperShare[k] * (nextWorth[j + 1] - nextWorth[j]);
        }
        if (Arrays.stream(outputWeights).anyMatch(weight -> weight != 0)) {
            for (int k = 0; k < size; k++) {
                scratch[k] += outputWeights[Households.ASSETS] * period.savings(policy[k])
                        + outputWeights[Households.LABOUR] * productivity(k) * policy[size + k];
            }
        }
        period.expect(scratch, worth);
    }
}
