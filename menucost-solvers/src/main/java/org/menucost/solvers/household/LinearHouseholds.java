package org.menucost.solvers.household;

import java.util.Arrays;
import org.menucost.solvers.sequence.Differences;
import org.menucost.solvers.sequence.LinearPopulation;

/**
 * The households' period to first order. News reaches a household only through the expected marginal value at the two
 * grid points around its savings, so six slopes for each state carry it exactly, without powers or rounding noise. The
 * one step in which an input itself moves is left to finite differences. Consumption is left out, because the budget gives it.
 */
final class LinearHouseholds implements LinearPopulation {
    private final HouseholdPeriod period;
    private final LinearPopulation differenced;
    private final double wage;
    private final int[] lower;
    private final double[] gap;
    // Slopes by the expected value at the lower and the upper point, in pairs. The last two are weighted by mass.
    private final double[] ofValue;
    private final double[] ofPosition;
    private final double[] ofLabour;
    private final boolean[] onGrid;
    private final double[] expected;
    private final double[] moved;

    LinearHouseholds(HouseholdPeriod period, double[] inputs, double[] value, double[] mass) {
        this.period = period;
        differenced = Differences.central().linearize(period, inputs, value, mass);
        wage = inputs[Budget.WAGE];
        int size = period.size;
        lower = new int[size];
        gap = new double[size];
        ofValue = new double[2 * size];
        ofPosition = new double[2 * size];
        ofLabour = new double[2 * size];
        onGrid = new boolean[size];
        expected = new double[size];
        moved = new double[size];
        double[] policy = new double[period.policySize()];
        period.backward(inputs, value, new double[size], policy);
        period.expect(value, expected);
        for (int k = 0; k < size; k++) {
            int j = period.below(policy[k]);
            lower[k] = k - k % period.points + j;
            gap[k] = period.levels[j + 1] - period.levels[j];
            onGrid[k] = policy[k] - j < 1;
            if (policy[k] > 0) {
                differentiate(k, policy[k] - j, value[k] / period.consumption(inputs, policy, k), mass[k]);
            }
        }
    }

    private void differentiate(int k, double along, double valueOverConsumption, double mass) {
        Households households = period.households;
        double z = period.productivity[k / period.points];
        double[] c = new double[2];
        double[] n = new double[2];
        for (int side = 0; side < 2; side++) {
            double marginalUtility = households.discountFactor() * expected[lower[k] + side];
            c[side] = Math.pow(marginalUtility, -1 / households.riskAversion());
            n[side] = Math.pow(wage * z * marginalUtility, households.frisch());
        }
        double width = gap[k] + (c[1] - c[0]) - wage * z * (n[1] - n[0]);
        for (int side = 0; side < 2; side++) {
            double weight = (side == 0 ? 1 - along : along) / expected[lower[k] + side];
            double dc = -weight * c[side] / households.riskAversion();
            double dn = weight * n[side] * households.frisch();
            double shift = (wage * z * dn - dc) / width;
            ofValue[2 * k + side] = -households.riskAversion() * valueOverConsumption * (dc + shift * (c[1] - c[0]));
            ofPosition[2 * k + side] = mass * shift;
            ofLabour[2 * k + side] = mass * z * (dn + shift * (n[1] - n[0]));
        }
    }

    @Override
    public Sizes sizes() {
        return new Sizes(differenced.sizes().inputs(), Households.CONSUMPTION, period.size, period.size);
    }

    @Override
    public void respond(double[] inputs, double[] nextValue, double[] value, double[] nextMass, double[] outputs) {
        if (Arrays.stream(inputs).anyMatch(change -> change != 0)) {
            double[] all = new double[period.outputs()];
            differenced.respond(inputs, nextValue, value, nextMass, all);
            System.arraycopy(all, 0, outputs, 0, outputs.length);
            return;
        }
        period.expect(nextValue, expected);
        Arrays.fill(moved, 0);
        double assets = 0;
        double labour = 0;
        for (int k = 0; k < value.length; k++) {
            double low = expected[lower[k]];
            double high = expected[lower[k] + 1];
            value[k] = ofValue[2 * k] * low + ofValue[2 * k + 1] * high;
            labour += ofLabour[2 * k] * low + ofLabour[2 * k + 1] * high;
            double rising = ofPosition[2 * k] * low + ofPosition[2 * k + 1] * high;
            assets += rising * gap[k];
            if (onGrid[k]) {
                moved[lower[k]] -= rising;
                moved[lower[k] + 1] += rising;
            }
        }
        period.draw(moved, nextMass);
        outputs[Households.ASSETS] = assets;
        outputs[Households.LABOUR] = labour;
    }

    @Override
    public void transpose(double[] nextWorth, double[] outputWeights, double[] worth) {
        differenced.transpose(nextWorth, Arrays.copyOf(outputWeights, period.outputs()), worth);
    }
}
