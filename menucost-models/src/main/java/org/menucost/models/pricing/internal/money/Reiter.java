package org.menucost.models.pricing.internal.money;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.menucost.models.pricing.internal.sector.Equilibrium;
import org.menucost.solvers.kernel.Kernel;
import org.menucost.solvers.linear.Klein;
import org.menucost.solvers.sequence.Reduction;
import org.menucost.solvers.vfi.internal.FirmPopulation;

/**
 * Reiter's method: the firms' values and mass are variables of one linear system, which Klein's method solves. The
 * variables are the reduced mass, money growth z and a lag, which are predetermined; then the reduced value and the real
 * wage.
 */
public final class Reiter {
    private final Equilibrium steady;
    private final int values;
    private final int masses;
    private final double[][] effects;
    private final int money;
    private final int lag;
    private final int firstValue;
    private final int wage;
    /** The erosion of prices is z, plus the change in this combination of the variables, whose lag is a variable. */
    private final double[] level;

    private Reiter(Equilibrium steady, double persistence) {
        this.steady = steady;
        LinearFirms firms = new LinearFirms(steady, List.of(LinearFirms.wage(steady)), FirmPopulation.TOTALS);
        Reduction reduction = new Reduction(firms, firms.headcount);
        values = reduction.values();
        masses = reduction.masses();
        effects = reduction.effects();
        money = masses;
        lag = money + 1;
        firstValue = lag + 1;
        wage = firstValue + values;
        level = new double[wage + 1];
        level[money] = steady.model.wageLead(persistence);
        level[wage] = steady.economy.erosion(0, 1);
    }

    /** Solves for the response to AR(1) money growth. */
    public static LinearPath solve(Scenario scenario, double innovation, double persistence) {
        Equilibrium steady = Equilibrium.forDerivatives(scenario.start);
        Reiter reiter = new Reiter(steady, persistence);
        return reiter.simulate(scenario, reiter.solve(persistence), innovation);
    }

    private Klein solve(double persistence) {
        double[][] a = new double[wage + 1][];
        double[][] b = new double[wage + 1][];
        for (int variable = 0; variable <= wage; variable++) {
            int effect = variable < masses
                    ? values + variable
                    : variable == wage ? values + masses + FirmPopulation.REVENUE : variable - firstValue;
            boolean ofFirms = variable != money && variable != lag;
            a[variable] = ofFirms
                    ? Arrays.stream(onNext(effect)).map(weight -> -weight).toArray()
                    : new double[wage + 1];
            b[variable] = ofFirms ? onCurrent(effect) : new double[wage + 1];
            if (variable < firstValue) {
                a[variable][variable] += 1;
            } else {
                // The last equation holds the price index at one.
                b[variable][variable] +=
                        variable < wage ? -1 : steady.economy.realPriceOffset(1) / LinearFirms.indexPerRevenue(steady);
            }
        }
        b[money][money] = persistence;
        b[lag] = level;
        return Klein.solve(a, b, firstValue);
    }

    private double[] erosion() {
        double[] weights = level.clone();
        weights[money] += 1;
        weights[lag] = -1;
        return weights;
    }

    /** Returns how one of the reduction's effects depends on this period's variables. */
    private double[] onCurrent(int effect) {
        double[] weights = Arrays.stream(erosion())
                .map(weight -> weight * effects[effect][values + masses + LinearFirms.EROSION])
                .toArray();
        System.arraycopy(effects[effect], values, weights, 0, masses);
        weights[wage] += effects[effect][values + masses + LinearFirms.WAGE];
        return weights;
    }

    /** Returns how it depends on next period's. */
    private double[] onNext(int effect) {
        double[] weights = new double[wage + 1];
        System.arraycopy(effects[effect], 0, weights, firstValue, values);
        return weights;
    }

    private LinearPath simulate(Scenario scenario, Klein solution, double innovation) {
        int horizon = scenario.forgottenBy(LinearFirms.memory(steady), steady.economy.negligible());
        double[][] transition = solution.transition();
        double[][] policy = solution.policy();
        double[][] path = new double[horizon + 1][];
        double[] state = new double[firstValue];
        state[money] = innovation;
        for (int t = 0; t <= horizon; t++) {
            path[t] = DoubleStream.concat(Arrays.stream(state), Arrays.stream(times(policy, state)))
                    .toArray();
            state = times(transition, state);
        }
        double[][] outputs = new double[FirmPopulation.TOTALS][];
        for (int output = 0; output < outputs.length; output++) {
            double[] current = times(path, onCurrent(values + masses + output));
            double[] next = times(path, onNext(values + masses + output));
            outputs[output] = IntStream.range(0, horizon)
                    .mapToDouble(t -> current[t] + next[t + 1])
                    .toArray();
        }
        return new LinearPath(
                scenario,
                steady,
                IntStream.range(0, horizon).mapToDouble(t -> path[t][wage]).toArray(),
                times(path, erosion()),
                outputs);
    }

    private static double[] times(double[][] rows, double[] vector) {
        return Stream.of(rows)
                .mapToDouble(row -> Kernel.best().dot(vector.length, row, 0, vector, 0))
                .toArray();
    }
}
