package org.menucost.models.pricing.internal.money;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.menucost.api.ConvergenceException;
import org.menucost.models.pricing.internal.description.Paths;
import org.menucost.models.pricing.internal.sector.Equilibrium;
import org.menucost.solvers.kernel.Kernel;
import org.menucost.solvers.sequence.Jacobians;
import org.menucost.solvers.vfi.internal.FirmPopulation;

/** First-order responses from the firms' sequence-space Jacobians: one linear system in the path of the real wage. */
public final class SequenceSpace {
    private SequenceSpace() {}

    /** Solves for the response around this steady state. */
    public static LinearPath respond(Scenario scenario, Equilibrium steady) {
        int memory = LinearFirms.memory(steady);
        int chosen = scenario.experiment.horizon();
        int needed = scenario.forgottenBy(memory, steady.economy.negligible());
        int shown = chosen > 0 ? chosen : needed;
        // Firms at the last dates think that a permanent change is about to end, so those dates are not shown.
        int horizon = Math.max(needed, shown) + (scenario.end.equals(scenario.start) ? 0 : memory);
        double[] tax = scenario.tax(horizon);
        List<LinearFirms.Loading> aggregates = new ArrayList<>(List.of(LinearFirms.wage(steady)));
        if (Arrays.stream(tax).anyMatch(change -> change != 0)) {
            aggregates.add(LinearFirms.tax(steady));
        }
        LinearFirms firms = new LinearFirms(steady, aggregates, 1);
        Jacobians jacobians = firms.jacobians(horizon, steady.economy.negligible());
        double[] wageGrowth = scenario.linearWageGrowth(horizon);
        double[] taxGrowth = Paths.differenced(tax);
        double[] erosionAtOldWage =
                Paths.of(horizon, t -> steady.economy.erosion(wageGrowth[t] + taxGrowth[t], taxGrowth[t]));
        double[] revenue = revenue(jacobians, erosionAtOldWage, new double[horizon], tax);
        double[] index = Paths.of(
                horizon,
                t -> LinearFirms.indexPerRevenue(steady) * revenue[t] + steady.economy.realPriceOffset(tax[t]));
        double[] wage = solve(
                        steady,
                        indexByWage(steady, jacobians, steady.economy.erosion(0, 1)),
                        new DMatrixRMaj(Paths.of(horizon, t -> -index[t])))
                .data;
        double[] realGrowth = Paths.differenced(wage);
        double[] erosion = Paths.of(horizon, t -> erosionAtOldWage[t] + steady.economy.erosion(0, realGrowth[t]));
        return new LinearPath(scenario, steady, Arrays.copyOf(wage, shown), erosion, firms.outputs(erosion, wage, tax));
    }

    private static double[] revenue(Jacobians jacobians, double[]... inputs) {
        double[] sum = new double[jacobians.horizon()];
        for (int input = 0; input < jacobians.inputs(); input++) {
            Kernel.best()
                    .addScaled(sum.length, 1, jacobians.apply(FirmPopulation.REVENUE, input, inputs[input]), 0, sum, 0);
        }
        return sum;
    }

    /** Returns the derivative of the log price index by the log real wage, whose growth adds this much to the erosion. */
    public static DMatrixRMaj indexByWage(Equilibrium steady, Jacobians jacobians, double erosionPerGrowth) {
        int horizon = jacobians.horizon();
        double[] byErosion = jacobians.matrix(FirmPopulation.REVENUE, LinearFirms.EROSION);
        double[] matrix = jacobians.matrix(FirmPopulation.REVENUE, LinearFirms.WAGE);
        double perRevenue = LinearFirms.indexPerRevenue(steady);
        for (int t = 0; t < horizon; t++) {
            for (int s = 0, at = t * horizon; s < horizon; s++, at++) {
                matrix[at] = perRevenue
                        * (matrix[at] + erosionPerGrowth * (byErosion[at] - (s + 1 < horizon ? byErosion[at + 1] : 0)));
            }
            matrix[t * horizon + t] += steady.economy.realPriceOffset(1);
        }
        return DMatrixRMaj.wrap(horizon, horizon, matrix);
    }

    /** Solves a linear system, or says that it is singular. */
    public static DMatrixRMaj solve(Equilibrium steady, DMatrixRMaj matrix, DMatrixRMaj right) {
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
