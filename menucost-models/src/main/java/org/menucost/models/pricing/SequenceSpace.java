package org.menucost.models.pricing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.menucost.api.ConvergenceException;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Parameter;
import org.menucost.solvers.kernel.Kernel;
import org.menucost.solvers.sequence.FakeNews;
import org.menucost.solvers.sequence.Jacobians;
import org.menucost.solvers.vfi.Firms;

/** First-order responses from the firms' sequence-space Jacobians: one linear system in the path of the real wage. */
final class SequenceSpace {
    private SequenceSpace() {}

    static LinearResponse respond(Scenario scenario) {
        Equilibrium steady = Equilibrium.of(scenario.start, null);
        int memory = LinearFirms.memory(steady);
        int chosen = scenario.experiment.horizon();
        int needed =
                Math.max(scenario.effectiveDate, scenario.lastMove(LinearFirms.negligible(steady) * scenario.scale))
                        + memory;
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
        Jacobians jacobians = jacobians(steady, aggregates, steady.outputs.length, horizon);
        double[] wageGrowth = scenario.linearWageGrowth(horizon);
        double[] wage =
                solveWage(steady, jacobians, total(jacobians, Firms.REVENUE, wageGrowth, new double[horizon], tax));
        double[] realGrowth = Paths.differenced(wage);
        double[] fall = IntStream.range(0, horizon)
                .mapToDouble(t -> steady.economy.fall(wageGrowth[t], realGrowth[t]))
                .toArray();
        double[][] outputs = IntStream.range(0, jacobians.outputs())
                .mapToObj(output -> total(jacobians, output, fall, wage, tax))
                .toArray(double[][]::new);
        return new LinearResponse(scenario, steady, Arrays.copyOf(wage, shown), fall, outputs);
    }

    static Jacobians jacobians(Equilibrium steady, List<LinearFirms.Loading> aggregates, int outputs, int horizon) {
        double megabytes = 3.0
                        * Math.min(horizon, 2 * LinearFirms.memory(steady))
                        * outputs
                        * steady.mass.length
                        * Double.BYTES
                        / 2e6
                + (outputs * (1.0 + aggregates.size()) + 6) * horizon * horizon * Double.BYTES / 1e6;
        if (megabytes > 0.8 * Runtime.getRuntime().maxMemory() / 1e6) {
            throw new InvalidInputException("The Jacobians of " + steady.model.name() + " are too large: they need "
                    + Math.round(megabytes) + " MB. Lower the refinement or the horizon, or raise java -Xmx.");
        }
        return FakeNews.jacobians(
                new LinearFirms(steady, aggregates, outputs), horizon, LinearFirms.negligible(steady));
    }

    private static double[] total(Jacobians jacobians, int output, double[]... inputs) {
        double[] sum = new double[jacobians.horizon()];
        for (int input = 0; input < jacobians.inputs(); input++) {
            Kernel.best().addScaled(sum.length, 1, jacobians.apply(output, input, inputs[input]), 0, sum, 0);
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
