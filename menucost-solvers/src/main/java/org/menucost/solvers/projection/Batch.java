package org.menucost.solvers.projection;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.menucost.solvers.equations.Equations;
import org.menucost.solvers.equations.Evaluator;
import org.menucost.solvers.equations.GaussHermite;
import org.menucost.solvers.equations.Partial;
import org.menucost.solvers.equations.StationaryPoint;
import org.menucost.solvers.equations.Timing;

/**
 * The equations' expected errors at a batch of points under some coefficients, with what their derivatives need. An
 * error depends on variable i's coefficients through today's terms, with the weight {@link #today}, and through
 * tomorrow's terms at each node, with the weight {@link #tomorrow}. Arrays run over points last.
 * Errors are shares of their equations' scales.
 */
final class Batch {
    final double[] weights = new double[Points.BATCH];

    /** By equation. */
    final double[][] errors;

    /** By term, and by node and term. */
    final double[][] terms;

    final double[][][] nextTerms;

    /** By equation and variable. It includes the effect through tomorrow's state. */
    final double[][][] today;

    /** The derivatives in leads; and their values times the node's probability, by node and lead. */
    final List<Partial> leads;

    final double[][][] tomorrow;

    /** For each equation, the variables whose coefficients matter to it. */
    final int[][] involved;

    /** Each variable's scale, in which its coefficients are penalised. */
    final double[] variableScales;

    private final double[] equationScales;
    private final Basis basis;
    private final Evaluator evaluator;
    private final List<Partial> partials;
    private final GaussHermite quadrature;
    private final int[] states;
    private final int[] forward;
    private final boolean[] expects;
    private final double[][] inputs;
    private final double[][] values;
    private final double[][] nextValues;
    private final double[][][] nextInputs;

    /** An error's derivative in tomorrow's mapped arguments, by equation and argument. */
    private final double[][][] throughArguments;

    /** Tomorrow's variables' derivatives in those arguments, by variable and argument. */
    private final double[][][] nextSlopes;

    private double[][] coefficients = new double[0][];
    private final double[][][] slopeCoefficients;

    Batch(StationaryPoint steadyState, Basis basis, GaussHermite quadrature, double shockScale) {
        Equations equations = steadyState.equations();
        int size = equations.variables().size();
        this.basis = basis;
        variableScales = steadyState.variableScales();
        equationScales = steadyState.equationScales();
        this.quadrature = quadrature;
        evaluator = new Evaluator(steadyState, Points.BATCH);
        partials = equations.partials();
        states = equations.states();
        forward = equations.forwardLooking();
        leads = partials.stream()
                .filter(partial -> partial.timing() == Timing.LEAD)
                .toList();
        expects = new boolean[size];
        leads.forEach(lead -> expects[lead.equation()] = true);
        involved = IntStream.range(0, size).mapToObj(this::involvedIn).toArray(int[][]::new);
        errors = new double[size][Points.BATCH];
        terms = new double[basis.size][Points.BATCH];
        nextTerms = new double[quadrature.size()][basis.size][Points.BATCH];
        today = new double[size][size][Points.BATCH];
        tomorrow = new double[quadrature.size()][leads.size()][Points.BATCH];
        throughArguments = new double[size][basis.degrees.length][Points.BATCH];
        nextSlopes = new double[size][basis.degrees.length][Points.BATCH];
        slopeCoefficients = new double[size][basis.degrees.length][];
        inputs = new double[basis.arguments.inputs()][];
        Arrays.setAll(
                inputs,
                p -> p < states.length
                        ? evaluator.input(Timing.LAG, states[p])
                        : evaluator.input(Timing.SHOCK, p - states.length));
        values = new double[size][];
        Arrays.setAll(values, i -> evaluator.input(Timing.NOW, i));
        nextValues = new double[size][];
        IntStream.of(forward).forEach(i -> nextValues[i] = evaluator.input(Timing.LEAD, i));
        nextInputs = new double[quadrature.size()][inputs.length][];
        for (int node = 0; node < quadrature.size(); node++) {
            double[] shocks = quadrature.shocks(node);
            Arrays.setAll(
                    nextInputs[node],
                    p -> p < states.length ? values[states[p]] : constant(shockScale * shocks[p - states.length]));
        }
    }

    private static double[] constant(double value) {
        double[] row = new double[Points.BATCH];
        Arrays.fill(row, value);
        return row;
    }

    private int[] involvedIn(int equation) {
        IntStream direct = partials.stream()
                .filter(partial -> partial.equation() == equation
                        && (partial.timing() == Timing.NOW || partial.timing() == Timing.LEAD))
                .mapToInt(Partial::index);
        return IntStream.concat(direct, expects[equation] ? IntStream.of(states) : IntStream.empty())
                .distinct()
                .sorted()
                .toArray();
    }

    /** Sets the coefficients, by variable and then by term. */
    void use(double[][] trial) {
        coefficients = trial;
        for (int i : forward) {
            Arrays.setAll(slopeCoefficients[i], j -> basis.derivative(trial[i], j));
        }
    }

    /** Evaluates the batch that starts at this point, and returns its length. */
    int evaluate(Points points, int from) {
        int count = points.load(from, inputs, weights);
        basis.evaluate(inputs, terms);
        for (int i = 0; i < values.length; i++) {
            Rows.combine(coefficients[i], terms, basis.size, values[i], Points.BATCH);
            Arrays.fill(errors[i], 0);
            clear(today[i]);
            clear(throughArguments[i]);
        }
        evaluator.evaluatePresent();
        accumulate(false, 1);
        for (int node = 0; node < quadrature.size(); node++) {
            evaluateNode(node);
        }
        for (int equation = 0; equation < errors.length; equation++) {
            for (int j = 0; expects[equation] && j < basis.degrees.length; j++) {
                for (int p = 0; p < states.length; p++) {
                    Rows.addScaled(
                            basis.slopes[j][p],
                            throughArguments[equation][j],
                            today[equation][states[p]],
                            Points.BATCH);
                }
            }
        }
        return count;
    }

    private void evaluateNode(int node) {
        basis.evaluate(nextInputs[node], nextTerms[node]);
        for (int i : forward) {
            Rows.combine(coefficients[i], nextTerms[node], basis.size, nextValues[i], Points.BATCH);
            for (int j = 0; j < basis.degrees.length; j++) {
                Rows.combine(slopeCoefficients[i][j], nextTerms[node], basis.size, nextSlopes[i][j], Points.BATCH);
            }
        }
        evaluator.evaluateLeads();
        accumulate(true, quadrature.weight(node));
        clear(tomorrow[node]);
        for (int k = 0, lead = 0; k < partials.size(); k++) {
            Partial partial = partials.get(k);
            if (partial.timing() == Timing.LEAD) {
                double[] weight = tomorrow[node][lead++];
                Rows.addScaled(
                        quadrature.weight(node) / equationScales[partial.equation()],
                        evaluator.derivative(k),
                        weight,
                        Points.BATCH);
                for (int j = 0; j < basis.degrees.length; j++) {
                    Rows.addProduct(weight, nextSlopes[partial.index()][j], throughArguments[partial.equation()][j]);
                }
            }
        }
    }

    /** Adds the residuals and current derivatives of the equations with expectations, or of those without. */
    private void accumulate(boolean expecting, double probability) {
        for (int equation = 0; equation < errors.length; equation++) {
            if (expects[equation] == expecting) {
                Rows.addScaled(
                        probability / equationScales[equation],
                        evaluator.residual(equation),
                        errors[equation],
                        Points.BATCH);
            }
        }
        for (int k = 0; k < partials.size(); k++) {
            Partial partial = partials.get(k);
            if (partial.timing() == Timing.NOW && expects[partial.equation()] == expecting) {
                Rows.addScaled(
                        probability / equationScales[partial.equation()],
                        evaluator.derivative(k),
                        today[partial.equation()][partial.index()],
                        Points.BATCH);
            }
        }
    }

    private static void clear(double[][] rows) {
        for (double[] row : rows) {
            Arrays.fill(row, 0);
        }
    }
}
