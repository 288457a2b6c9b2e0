package org.menucost.solvers.household;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.menucost.solvers.kernel.Kernel;
import org.menucost.solvers.sequence.Population;

/**
 * One period of the households: Carroll's (2006) endogenous grid method backward, and Young's (2010) lotteries forward.
 *
 * <p>Arrays hold one row of asset points for each productivity. The value is the marginal value of assets. The policy is
 * the position of savings on the grid (3.25 is a quarter of the way from point 3 to point 4), followed by hours. Savings
 * are linear between grid points, so that one position serves as both the interpolation and the lottery.
 */
final class HouseholdPeriod implements Population {
    private static final int NEWTON_STEPS = 100;

    final Households households;
    final double[] levels;
    final double[] productivity;
    final int points;
    final int size;

    private final Kernel kernel = Kernel.best();
    private final double[] chances;
    private final double[] chancesTransposed;
    private final double[] mixed;
    private final double[] ones;
    /** 0, 1, 2 and so on, which spares the hot loops a conversion from int. */
    private final double[] ranks;
    // One row at a time. The first three are indexed by savings, and the last by assets brought in.
    private final double[] spending;
    private final double[] work;
    private final double[] needed;
    private final double[] consumption;
    /** The savings that the last move left beyond the top of the grid. */
    private double overflow;

    HouseholdPeriod(Households households) {
        this.households = households;
        levels = households.grid().levels();
        productivity = households.productivity().states();
        points = levels.length;
        int states = productivity.length;
        size = states * points;
        chances = households.productivity().transitions();
        chancesTransposed = new double[chances.length];
        Arrays.setAll(chancesTransposed, k -> chances[k % states * states + k / states]);
        mixed = new double[size];
        ones = DoubleStream.generate(() -> 1).limit(points).toArray();
        ranks = IntStream.range(0, points).asDoubleStream().toArray();
        spending = new double[points];
        work = new double[points];
        needed = new double[points];
        consumption = new double[points];
    }

    @Override
    public int policySize() {
        return 2 * size;
    }

    @Override
    public int outputs() {
        return 3;
    }

    /** Takes the expectation over next period's productivity. */
    void expect(double[] next, double[] into) {
        mix(chances, next, into);
    }

    /** Draws next period's productivity. */
    private void draw(double[] mass, double[] into) {
        mix(chancesTransposed, mass, into);
    }

    private void mix(double[] matrix, double[] rows, double[] into) {
        int states = productivity.length;
        Arrays.fill(into, 0);
        kernel.multiplyAdd(states, states, points, matrix, 0, states, rows, 0, points, into, 0, points);
    }

    /** Returns the grid point below a position. Positions past the top extend the last interval. */
    int below(double position) {
        return Math.min((int) position, points - 2);
    }

    double savings(double position) {
        int j = below(position);
        return levels[j] + (position - j) * (levels[j + 1] - levels[j]);
    }

    @Override
    public void backward(double[] inputs, double[] nextValue, double[] value, double[] policy) {
        double beta = households.discountFactor();
        double sigma = households.riskAversion();
        double gross = 1 + inputs[Budget.RETURN];
        double lumpSum = inputs[Budget.LUMP_SUM];
        expect(nextValue, mixed);
        for (int z = 0; z < productivity.length; z++) {
            double wage = inputs[Budget.WAGE] * productivity[z];
            // For each level of savings, the first-order conditions give c and n, and the budget the assets needed.
            System.arraycopy(mixed, z * points, needed, 0, points);
            Powers.raise(needed, -1 / sigma, Math.pow(beta, -1 / sigma), spending);
            Powers.raise(needed, households.frisch(), Math.pow(beta * wage, households.frisch()), work);
            for (int j = 0; j < points; j++) {
                needed[j] = spending[j] + levels[j] - wage * work[j] - lumpSum;
            }
            interpolate(constrain(gross, wage, lumpSum, z * points, policy), gross, z * points, policy);
            Powers.raise(consumption, -sigma, gross, consumption);
            System.arraycopy(consumption, 0, value, z * points, points);
        }
    }

    /** Fills in the households who are too poor to save above the limit, and returns how many points they take. */
    private int constrain(double gross, double wage, double lumpSum, int row, double[] policy) {
        double curvature = households.riskAversion() * households.frisch();
        double hoursScale = Math.pow(wage, households.frisch());
        int i = 0;
        for (; i < points && gross * levels[i] < needed[0]; i++) {
            double cash = gross * levels[i] + lumpSum - levels[0];
            double c =
                    consumptionAtLimit(cash, wage * hoursScale, curvature, i == 0 ? spending[0] : consumption[i - 1]);
            consumption[i] = c;
            policy[row + i] = 0;
            policy[size + row + i] = hoursScale * (curvature == 1 ? 1 / c : Math.pow(c, -curvature));
        }
        return i;
    }

    /** Solves c = cash + earnings × c^(−curvature). The result is NaN if no positive c does. */
    private static double consumptionAtLimit(double cash, double earnings, double curvature, double guess) {
        if (curvature == 0 || earnings == 0) {
            return cash + earnings > 0 ? cash + earnings : Double.NaN;
        }
        if (curvature == 1) {
            double root = Math.sqrt(cash * cash + 4 * earnings);
            return cash > 0 ? (cash + root) / 2 : 2 * earnings / (root - cash);
        }
        double c = guess;
        for (int step = 0; step < NEWTON_STEPS; step++) {
            double earned = earnings * Math.pow(c, -curvature);
            double change = (cash + earned - c) / (1 + curvature * earned / c);
            c = Math.max(c + change, c / 4);
            if (Math.abs(change) < 1e-9 * c) {
                return c;
            }
        }
        return Double.NaN;
    }

    private void interpolate(int first, double gross, int row, double[] policy) {
        int j = 0;
        for (int i = first; i < points; i++) {
            double held = gross * levels[i];
            while (j < points - 2 && needed[j + 1] <= held) {
                j++;
            }
            double along = (held - needed[j]) / (needed[j + 1] - needed[j]);
            consumption[i] = spending[j] + along * (spending[j + 1] - spending[j]);
            policy[row + i] = ranks[j] + along;
            policy[size + row + i] = work[j] + along * (work[j + 1] - work[j]);
        }
    }

    @Override
    public void forward(double[] inputs, double[] policy, double[] mass, double[] nextMass, double[] outputs) {
        move(policy, mass, nextMass);
        double assets = overflow;
        double labour = 0;
        double brought = 0;
        double everybody = 0;
        for (int z = 0; z < productivity.length; z++) {
            assets += kernel.dot(points, mixed, z * points, levels, 0);
            labour += productivity[z] * kernel.dot(points, mass, z * points, policy, size + z * points);
            brought += kernel.dot(points, mass, z * points, levels, 0);
            everybody += kernel.dot(points, mass, z * points, ones, 0);
        }
        outputs[Households.ASSETS] = assets;
        outputs[Households.LABOUR] = labour;
        outputs[Households.CONSUMPTION] = (1 + inputs[Budget.RETURN]) * brought
                + inputs[Budget.WAGE] * labour
                + inputs[Budget.LUMP_SUM] * everybody
                - assets;
    }

    /** Moves the mass on by one period. */
    void move(double[] policy, double[] mass, double[] nextMass) {
        Arrays.fill(mixed, 0);
        overflow = 0;
        for (int row = 0; row < size; row += points) {
            split(policy, mass, row);
        }
        draw(mixed, nextMass);
    }

    /** Splits each state's mass between the two points around its savings, which keeps their mean. */
    private void split(double[] policy, double[] mass, int row) {
        // Savings rise with assets, so the sums for the current two points can stay in registers.
        int j = 0;
        double atLower = 0;
        double atUpper = 0;
        for (int k = row; k < row + points; k++) {
            int next = below(policy[k]);
            if (next != j) {
                mixed[row + j] += atLower;
                if (next == j + 1) {
                    atLower = atUpper;
                } else {
                    mixed[row + j + 1] += atUpper;
                    atLower = 0;
                }
                atUpper = 0;
                j = next;
            }
            double along = policy[k] - ranks[next];
            if (along > 1) {
                overflow += mass[k] * (along - 1) * (levels[j + 1] - levels[j]);
                along = 1;
            }
            double rising = along * mass[k];
            atLower += mass[k] - rising;
            atUpper += rising;
        }
        mixed[row + j] += atLower;
        mixed[row + j + 1] += atUpper;
    }

    @Override
    public void transpose(
            double[] inputs, double[] policy, double[] nextWorth, double[] outputWeights, double[] worth) {
        expect(nextWorth, mixed);
        for (int row = 0; row < size; row += points) {
            for (int k = row; k < row + points; k++) {
                int j = below(policy[k]);
                double along = policy[k] - ranks[j];
                worth[k] = mixed[row + j] + (along < 1 ? along : 1) * (mixed[row + j + 1] - mixed[row + j]);
            }
        }
        if (Arrays.stream(outputWeights).anyMatch(weight -> weight != 0)) {
            for (int k = 0; k < size; k++) {
                worth[k] += outputWeights[Households.ASSETS] * savings(policy[k])
                        + outputWeights[Households.LABOUR] * productivity[k / points] * policy[size + k]
                        + outputWeights[Households.CONSUMPTION] * consumption(inputs, policy, k);
            }
        }
    }

    double consumption(double[] inputs, double[] policy, int k) {
        return (1 + inputs[Budget.RETURN]) * levels[k % points]
                + inputs[Budget.WAGE] * productivity[k / points] * policy[size + k]
                + inputs[Budget.LUMP_SUM]
                - savings(policy[k]);
    }
}
