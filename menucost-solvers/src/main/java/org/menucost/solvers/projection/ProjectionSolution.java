package org.menucost.solvers.projection;

import java.util.List;
import java.util.stream.IntStream;
import org.menucost.api.Numbers;
import org.menucost.api.Range;
import org.menucost.api.Table;
import org.menucost.solvers.equations.EquationErrors;
import org.menucost.solvers.equations.Solution;
import org.menucost.solvers.equations.StationaryPoint;
import org.menucost.solvers.kernel.Kernel;

/** A Chebyshev polynomial for each variable. It is accurate where it was fitted, and may be far off outside. */
public final class ProjectionSolution extends Solution {
    private static final long serialVersionUID = 1L;

    private final Projection method;
    private final Basis basis;
    private final double[][] coefficients;
    private final EquationErrors fitErrors;
    private final int droppedStates;

    ProjectionSolution(
            Projection method,
            StationaryPoint steadyState,
            Basis basis,
            double[][] coefficients,
            EquationErrors fitErrors,
            int droppedStates) {
        super(steadyState, 0);
        this.method = method;
        this.basis = basis;
        this.coefficients = coefficients;
        this.fitErrors = fitErrors;
        this.droppedStates = droppedStates;
    }

    /** Returns the polynomials' arguments, as combinations of lagged states and shocks. */
    public List<String> arguments() {
        return basis.arguments.names();
    }

    /** Returns the range of each argument, which the polynomials map to [−1, 1]. */
    public List<Range> box() {
        return IntStream.range(0, basis.lower.length)
                .mapToObj(j -> Range.closed(basis.lower[j], basis.upper[j]))
                .toList();
    }

    /** Returns an unknown's coefficients. The first argument's degree changes fastest. */
    public double[] coefficients(String variable) {
        return coefficients[equations().variable(variable)].clone();
    }

    /** Returns the errors at the points of the fit. On a grid they are zero; {@link #errors()} draws new states. */
    public EquationErrors fitErrors() {
        return fitErrors;
    }

    @Override
    public Rule rule() {
        Kernel kernel = Kernel.plain();
        int[] states = basis.arguments.states;
        double[] inputs = new double[basis.arguments.inputs()];
        double[] terms = new double[basis.size];
        return (before, shocks, after) -> {
            for (int p = 0; p < inputs.length; p++) {
                inputs[p] = p < states.length ? before[states[p]] : shocks[p - states.length];
            }
            basis.evaluate(inputs, terms);
            for (int i = 0; i < coefficients.length; i++) {
                after[i] = kernel.dot(terms.length, coefficients[i], 0, terms, 0);
            }
        };
    }

    @Override
    public Table toTable() {
        Table.Builder table =
                Table.titled(equations().name() + ": " + method).columns("argument", "degree", "from", "to");
        List<String> names = arguments();
        for (int j = 0; j < names.size(); j++) {
            table.row(names.get(j), basis.degrees[j], basis.lower[j], basis.upper[j]);
        }
        table.note("Equation errors at the " + fitErrors.states() + " points of the fit: mean "
                + Numbers.format(fitErrors.mean()) + ", largest " + Numbers.format(fitErrors.max()) + ".");
        return (droppedStates == 0 ? table : table.note(droppedStates + " states of exploding spells are left out."))
                .build();
    }
}
