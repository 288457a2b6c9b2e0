package org.menucost.models.pricing.internal.money;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.menucost.api.ConvergenceException;
import org.menucost.models.pricing.internal.description.Paths;
import org.menucost.models.pricing.internal.sector.Equilibrium;
import org.menucost.solvers.kernel.Kernel;
import org.menucost.solvers.sequence.Jacobians;
import org.menucost.solvers.vfi.internal.FirmPopulation;

/** First-order responses from the firms' sequence-space Jacobians: one linear system in the path of the real wage. */
public final class SequenceSpace {
    /** Shares of the shock: what may be left of the response at the horizon, and of the error in the wage. */
    private static final double SETTLED = 5e-4;

    private static final double TOLERANCE = 1e-4;
    private static final int LONGEST = 1200;
    private static final int MAX_CORRECTIONS = 4;

    private SequenceSpace() {}

    /** Solves for the response around this steady state. The frequency of resets gives a first guess of how long prices remember; some firms may take far longer. */
    public static LinearPath respond(Scenario scenario, Equilibrium steady) {
        for (int memory = LinearFirms.memory(steady); ; memory *= 2) {
            LinearPath response = remembering(scenario, steady, memory);
            double[] wage = response.logWage();
            boolean shouldEndAtZero = scenario.end.equals(scenario.start) && scenario.experiment.horizon() == 0;
            if (!shouldEndAtZero
                    || Math.abs(wage[wage.length - 1]) <= SETTLED * scenario.scale
                    || 2 * wage.length > LONGEST) {
                return response;
            }
        }
    }

    private static LinearPath remembering(Scenario scenario, Equilibrium steady, int memory) {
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
        UnaryOperator<DMatrixRMaj> byWage =
                inverse(steady, indexByWage(steady, jacobians, steady.economy.erosion(0, 1)));
        double[] wage = new double[horizon];
        double[] step = correction(steady, byWage, revenue, wage, tax);
        // The Jacobians leave out what is negligible, and very sticky prices magnify that. The firms' own response
        // shows by how much.
        for (int round = 0; ; round++) {
            Kernel.best().addScaled(horizon, 1, step, 0, wage, 0);
            double[] realGrowth = Paths.differenced(wage);
            double[] erosion = Paths.of(horizon, t -> erosionAtOldWage[t] + steady.economy.erosion(0, realGrowth[t]));
            double[][] outputs = firms.outputs(erosion, wage, tax);
            step = correction(steady, byWage, outputs[FirmPopulation.REVENUE], wage, tax);
            if (round == MAX_CORRECTIONS
                    || Arrays.stream(step, 0, shown).allMatch(move -> Math.abs(move) <= TOLERANCE * scenario.scale)) {
                return new LinearPath(scenario, steady, Arrays.copyOf(wage, shown), erosion, outputs);
            }
        }
    }

    /** Returns the change in the log real wage that would bring the price index back to one. */
    private static double[] correction(
            Equilibrium steady, UnaryOperator<DMatrixRMaj> byWage, double[] revenue, double[] wage, double[] tax) {
        double perRevenue = LinearFirms.indexPerRevenue(steady);
        return byWage.apply(new DMatrixRMaj(Paths.of(
                        wage.length, t -> -perRevenue * revenue[t] - steady.economy.realPriceOffset(wage[t] + tax[t]))))
                .data;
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
        return inverse(steady, matrix).apply(right);
    }

    private static UnaryOperator<DMatrixRMaj> inverse(Equilibrium steady, DMatrixRMaj matrix) {
        LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.lu(matrix.numRows);
        boolean regular = solver.setA(matrix);
        return right -> {
            DMatrixRMaj solution = new DMatrixRMaj(right.numRows, right.numCols);
            solver.solve(right, solution);
            if (!regular || !Double.isFinite(CommonOps_DDRM.elementSumAbs(solution))) {
                throw new ConvergenceException(
                        "The linear equations of " + steady.model.name()
                                + " are singular, so they have no single solution. Try another grid, or stickier prices.",
                        Double.NaN);
            }
            return solution;
        };
    }
}
