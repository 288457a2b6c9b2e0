package org.menucost.solvers.projection;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.menucost.api.CancelledException;
import org.menucost.solvers.equations.Partial;
import org.menucost.solvers.kernel.Kernel;

/** The weighted sum of squared equation errors at some coefficients, plus a penalty on their size, with half its gradient. */
final class Objective {
    /** Both by variable and then by term. */
    final double[][] coefficients;

    final double[][] gradient;

    /** By equation and then by point. */
    final double[][] errors;

    final double squaredErrors;
    final double value;

    Objective(Batch batch, Points points, double penalty, double[][] coefficients) {
        this.coefficients = coefficients;
        gradient = new double[coefficients.length][coefficients[0].length];
        errors = new double[coefficients.length][points.size()];
        double[][] weighted = new double[coefficients.length][Points.BATCH];
        double[][] pull = new double[coefficients.length][Points.BATCH];
        int[] all = IntStream.range(0, coefficients.length).toArray();
        int[] forward = batch.leads.stream().mapToInt(Partial::index).distinct().toArray();
        double sum = 0;
        batch.use(coefficients);
        for (int from = 0; from < points.size(); from += Points.BATCH) {
            CancelledException.throwIfInterrupted("the projection");
            int count = batch.evaluate(points, from);
            for (int equation : all) {
                System.arraycopy(batch.errors[equation], 0, errors[equation], from, count);
                Rows.multiply(batch.weights, batch.errors[equation], weighted[equation]);
                sum += Kernel.plain().dot(count, weighted[equation], 0, batch.errors[equation], 0);
                for (int i : batch.involved[equation]) {
                    Rows.addProduct(weighted[equation], batch.today[equation][i], pull[i]);
                }
            }
            drain(all, pull, batch.terms);
            for (int node = 0; node < batch.tomorrow.length; node++) {
                for (int k = 0; k < batch.leads.size(); k++) {
                    Partial lead = batch.leads.get(k);
                    Rows.addProduct(weighted[lead.equation()], batch.tomorrow[node][k], pull[lead.index()]);
                }
                drain(forward, pull, batch.nextTerms[node]);
            }
        }
        squaredErrors = sum;
        for (int i : all) {
            double weight = penalty / Math.pow(batch.variableScales[i], 2);
            for (int term = 1; term < gradient[i].length; term++) {
                gradient[i][term] += weight * coefficients[i][term];
                sum += weight * coefficients[i][term] * coefficients[i][term];
            }
        }
        value = sum;
    }

    /** Moves the derivatives in these variables' values at each point onto their coefficients. */
    private void drain(int[] variables, double[][] pull, double[][] terms) {
        Kernel kernel = Kernel.best();
        for (int i : variables) {
            for (int term = 0; term < terms.length; term++) {
                gradient[i][term] += kernel.dot(Points.BATCH, pull[i], 0, terms[term], 0);
            }
            Arrays.fill(pull[i], 0);
        }
    }
}
