package org.menucost.solvers.household;

import java.util.Arrays;
import org.menucost.solvers.kernel.Kernel;
import org.menucost.solvers.sequence.LinearPopulation;

/**
 * The exact derivatives of the households' period. Consumption is left out, because the budget gives it.
 *
 * <p>To first order a lottery only moves mass between the two points around savings. So a change in mass is kept as the
 * extra goods saved within each interval of the grid, before productivity is drawn, and its worth is per good. Unlike the
 * worth of a household, that is of one size for rich and poor.
 */
final class LinearHouseholds implements LinearPopulation {
    private final Kernel kernel = Kernel.best();
    private final HouseholdPeriod period;
    private final int size;
    private final double[] steadyInputs;
    private final double[] steadyValue;
    private final double[] mass;
    private final double[] policy;
    // Each state's savings: the interval that holds them, and the goods by which they lie above its lower end.
    private final int[] lower;
    private final double[] above;

    // The width of each interval, and its inverse. Both are zero after a row's last point.
    private final double[] widths;
    private final double[] perWidth;

    // What a windfall of one good does to each state's choices.
    private final double[] toValue;
    private final double[] toSavings;
    private final double[] toHours;

    // Slopes by the expected marginal value: at the two ends of an interval, or at each point.
    private final double[] valueByLower;
    private final double[] valueByUpper;
    private final double[] savedByLower;
    private final double[] savedByUpper;
    private final double[] assetsByPoint;
    private final double[] labourByPoint;

    private final double[] scratch;
    private final double[] spare;

    LinearHouseholds(HouseholdPeriod period, double[] inputs, double[] value, double[] mass) {
        this.period = period;
        this.mass = mass;
        steadyInputs = inputs;
        steadyValue = value;
        size = period.size;
        policy = new double[period.policySize()];
        scratch = new double[size];
        spare = new double[size];
        period.backward(inputs, value, scratch, policy);
        lower = new int[size];
        above = new double[size];
        widths = new double[size];
        perWidth = new double[size];
        for (int k = 0; k < size; k++) {
            int i = k % period.points;
            int j = period.below(policy[k]);
            lower[k] = k - i + j;
            above[k] = Math.min(policy[k] - j, 1) * (period.levels[j + 1] - period.levels[j]);
            if (i + 1 < period.points) {
                widths[k] = period.levels[i + 1] - period.levels[i];
                perWidth[k] = 1 / widths[k];
            }
        }
        toValue = new double[size];
        toSavings = new double[size];
        toHours = new double[size];
        valueByLower = new double[size];
        valueByUpper = new double[size];
        savedByLower = new double[size];
        savedByUpper = new double[size];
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
        double cost = widths[j] + (c[1] - c[0]) - wage * (n[1] - n[0]);
        double valueByConsumption = -sigma * steadyValue[k] / period.consumption(steadyInputs, policy, k);
        toValue[k] = valueByConsumption * (c[1] - c[0]) / cost;
        toSavings[k] = widths[j] / cost;
        toHours[k] = (n[1] - n[0]) / cost;
        for (int end = 0; end < 2; end++) {
            double weight = (end == 0 ? 1 - along : along) / expected[j + end];
            double dc = -weight * c[end] / sigma;
            double dn = weight * n[end] * frisch;
            double windfall = wage * dn - dc;
            double saved = mass[k] * toSavings[k] * windfall;
            (end == 0 ? valueByLower : valueByUpper)[k] = valueByConsumption * dc + toValue[k] * windfall;
            (end == 0 ? savedByLower : savedByUpper)[j] += isOnGrid(k) ? saved : 0;
            assetsByPoint[j + end] += saved;
            labourByPoint[j + end] += mass[k] * productivity(k) * (dn + toHours[k] * windfall);
        }
    }

    /** Savings beyond the top count in this period's assets, but move no mass. */
    private boolean isOnGrid(int k) {
        return policy[k] < period.points - 1;
    }

    @Override
    public Sizes sizes() {
        return new Sizes(steadyInputs.length, Households.CONSUMPTION, size, size);
    }

    @Override
    public void respond(double[] inputs, double[] nextValue, double[] value, double[] saved, double[] outputs) {
        double[] expected = scratch;
        period.expect(nextValue, expected);
        for (int k = 0; k < size; k++) {
            value[k] = valueByLower[k] * expected[lower[k]] + valueByUpper[k] * expected[lower[k] + 1];
        }
        // A shifted copy gives every array one index, so that the JIT vectorizes the loop.
        double[] upper = spare;
        System.arraycopy(expected, 1, upper, 0, size - 1);
        for (int j = 0; j < size; j++) {
            saved[j] = savedByLower[j] * expected[j] + savedByUpper[j] * upper[j];
        }
        outputs[Households.ASSETS] = kernel.dot(size, assetsByPoint, 0, expected, 0);
        outputs[Households.LABOUR] = kernel.dot(size, labourByPoint, 0, expected, 0);
        if (Arrays.stream(inputs).anyMatch(change -> change != 0)) {
            addBudget(inputs, value, saved, outputs);
        }
    }

    /** Adds the effects of a change in this period's budget: a windfall, and more hours at a higher wage. */
    private void addBudget(double[] change, double[] value, double[] saved, double[] outputs) {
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
            saved[lower[k]] += isOnGrid(k) ? more : 0;
            outputs[Households.ASSETS] += more;
            outputs[Households.LABOUR] += mass[k] * productivity(k) * (dn + toHours[k] * windfall);
        }
    }

    @Override
    public void transpose(double[] nextWorth, double[] outputWeights, double[] worth) {
        // The worth of ending the period at each point, over that of ending it at the limit.
        double[] ending = spare;
        double[] perGood = scratch;
        for (int row = 0; row < size; row += period.points) {
            integrate(nextWorth, row, ending);
            slopeAtSavings(nextWorth, ending, row, perGood);
        }
        if (Arrays.stream(outputWeights).anyMatch(weight -> weight != 0)) {
            for (int k = 0; k < size - 1; k++) {
                perGood[k] += perWidth[k] * (output(outputWeights, k + 1) - output(outputWeights, k));
            }
        }
        period.expect(perGood, worth);
    }

    private void integrate(double[] slopes, int row, double[] into) {
        double sum = 0;
        for (int j = row; j < row + period.points; j++) {
            into[j] = sum;
            sum += slopes[j] * widths[j];
        }
    }

    /** Finds how the worth of a household's savings rises across each interval of the assets that it brings in. */
    private void slopeAtSavings(double[] slopes, double[] ending, int row, double[] into) {
        double before = ending[lower[row]] + above[row] * slopes[lower[row]];
        int last = row + period.points - 1;
        for (int k = row; k < last; k++) {
            int j = lower[k + 1];
            double after = ending[j] + above[k + 1] * slopes[j];
            into[k] = (after - before) * perWidth[k];
            before = after;
        }
        into[last] = 0;
    }

    private double output(double[] weights, int k) {
        return weights[Households.ASSETS] * period.savings(policy[k])
                + weights[Households.LABOUR] * productivity(k) * policy[size + k];
    }
}
