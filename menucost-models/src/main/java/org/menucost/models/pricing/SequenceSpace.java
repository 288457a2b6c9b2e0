package org.menucost.models.pricing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.menucost.api.ConvergenceException;
import org.menucost.api.Parameter;
import org.menucost.solvers.kernel.Kernel;
import org.menucost.solvers.sequence.Jacobians;
import org.menucost.solvers.vfi.Firms;

/** First-order responses from the firms' sequence-space Jacobians: one linear system in the path of the real wage. */
final class SequenceSpace {
    private SequenceSpace() {}

    static LinearResponse respond(Scenario scenario, Equilibrium steady) {
        int memory = LinearFirms.memory(steady);
        int chosen = scenario.experiment.horizon();
        int needed = scenario.forgottenBy(memory, LinearFirms.negligible(steady));
        int shown = chosen > 0 ? chosen : needed;
        // Firms at the last dates think that a permanent change is about to end, so those dates are not shown.
        int horizon = Math.max(needed, shown) + (scenario.end.equals(scenario.start) ? 0 : memory);
        double[] tax = IntStream.range(0, horizon)
                .mapToDouble(t -> Math.log((1 + scenario.vat(t)) / (1 + scenario.start.number(Parameter.VAT))))
                .toArray();
        List<LinearFirms.Loading> aggregates = new ArrayList<>(List.of(LinearFirms.wage(steady)));
        if (Arrays.stream(tax).anyMatch(change -> change != 0)) {
            aggregates.add(new LinearFirms.Loading(-1, 0));
        }
        LinearFirms firms = new LinearFirms(steady, aggregates, 1);
        Jacobians jacobians = firms.jacobians(horizon);
        double[] wageGrowth = scenario.linearWageGrowth(horizon);
        double[] wage = solveWage(steady, jacobians, revenue(jacobians, wageGrowth, new double[horizon], tax));
        double[] realGrowth = Paths.differenced(wage);
        double[] fall = IntStream.range(0, horizon)
                .mapToDouble(t -> steady.economy.fall(wageGrowth[t], realGrowth[t]))
                .toArray();
        return new LinearResponse(
                scenario.experiment.linearized(),
                scenario,
                steady,
                Arrays.copyOf(wage, shown),
                fall,
                firms.outputs(fall, wage, tax));
    }

    private static double[] revenue(Jacobians jacobians, double[]... inputs) {
        double[] sum = new double[jacobians.horizon()];
        for (int input = 0; input < jacobians.inputs(); input++) {
            Kernel.best().addScaled(sum.length, 1, jacobians.apply(Firms.REVENUE, input, inputs[input]), 0, sum, 0);
        }
        return sum;
    }

    /** Finds the real wage that keeps the price index at one, when the shock alone would move revenue by this much. */
    private static double[] solveWage(Equilibrium steady, Jacobians jacobians, double[] revenue) {
        DMatrixRMaj byWage = indexByWage(steady, jacobians, steady.economy.fall(0, 1));
        DMatrixRMaj right = new DMatrixRMaj(revenue);
        CommonOps_DDRM.scale(-LinearFirms.indexPerRevenue(steady), right);
        return solve(steady, byWage, right).data;
    }

    /** Returns the derivative of the log price index by the log real wage, whose growth adds this much to the fall. */
    static DMatrixRMaj indexByWage(Equilibrium steady, Jacobians jacobians, double fallPerGrowth) {
        int horizon = jacobians.horizon();
        double[] byFall = jacobians.matrix(Firms.REVENUE, LinearFirms.FALL);
        double[] matrix = jacobians.matrix(Firms.REVENUE, LinearFirms.WAGE);
        double perRevenue = LinearFirms.indexPerRevenue(steady);
        for (int t = 0; t < horizon; t++) {
            for (int s = 0, at = t * horizon; s < horizon; s++, at++) {
                matrix[at] = perRevenue
                        * (matrix[at] + fallPerGrowth * (byFall[at] - (s + 1 < horizon ? byFall[at + 1] : 0)));
            }
            matrix[t * horizon + t] += steady.economy.realPriceOffset(1);
        }
        return DMatrixRMaj.wrap(horizon, horizon, matrix);
    }

    static DMatrixRMaj solve(Equilibrium steady, DMatrixRMaj matrix, DMatrixRMaj right) {
        DMatrixRMaj solution = new DMatrixRMaj(right.numRows, right.numCols);
        if (!CommonOps_DDRM.solve(matrix, right, solution)
                || !Double.isFinite(CommonOps_DDRM.elementSumAbs(solution))) {
            throw new ConvergenceException(
                    "The linear equations of " + steady.model.name()
                            + " are singular, so they have no single solution. Try another grid, or stickier prices.",
                    Double.NaN);
        }
        return solution;
    }
}
