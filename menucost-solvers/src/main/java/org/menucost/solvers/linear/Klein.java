package org.menucost.solvers.linear;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Range;
import org.menucost.api.Table;
import org.menucost.api.Tabular;

/**
 * The stable solution of {@code A E[x'] = B x}, by the method of Klein (2000). Immutable. Matrices are arrays of rows.
 *
 * <p>The vector x lists the predetermined variables k first and the others, u, after them. The solution is {@code E[k']
 * = transition × k} and {@code u = policy × k}. A may be singular, as it is when an equation is static.
 */
public final class Klein implements Tabular, Serializable {
    private static final long serialVersionUID = 1L;
    /** Wide enough for a double unit root, which rounding splits by about 1e-8. */
    private static final double UNIT_ROOT_BAND = 1e-6;
    /** Z is orthogonal, so an inverse of its corner beyond this size is mostly rounding error. */
    private static final double LARGEST_INVERSE = 1e11;

    private final double[][] transition;
    private final double[][] policy;
    private final List<Root> roots;
    private final RootCounts counts;

    private Klein(double[][] transition, double[][] policy, List<Root> roots, RootCounts counts) {
        this.transition = transition;
        this.policy = policy;
        this.roots = roots;
        this.counts = counts;
    }

    /**
     * Solves the model. The units of its equations and variables do not matter, since the pair is balanced first.
     *
     * @param predetermined how many of the leading variables are given at the start of a period
     * @throws SaddlePathException if there is not exactly one stable solution, or a root lies within 1e-6 of the unit circle
     * @throws SingularPencilException if the equations are not independent
     */
    public static Klein solve(double[][] a, double[][] b, int predetermined) {
        return solve(a, b, predetermined, 1);
    }

    /** Solves the model with a circle of this radius in place of the unit circle. 1.0001 admits a random walk. */
    public static Klein solve(double[][] a, double[][] b, int predetermined, double boundary) {
        Qz.checkPair(a, b);
        Range.POSITIVE.check("The boundary of stability", boundary);
        if (predetermined < 0 || predetermined > a.length) {
            throw new InvalidInputException("The number of predetermined variables must lie between 0 and " + a.length
                    + ", but was " + predetermined + ". Count the states, with the exogenous ones.");
        }
        Balancing scales = Balancing.of(a, b);
        Pencil pencil = Qz.schurForm(scales.apply(b), scales.apply(a), false);
        if (Singularity.isSingular(pencil)) {
            throw new SingularPencilException(a.length);
        }
        List<Root> roots = new ArrayList<>(pencil.roots());
        roots.sort(Comparator.comparingDouble(Root::modulus));
        RootCounts counts = requireSaddle(roots, predetermined, boundary);
        Reordering.moveUp(pencil, root -> root.modulus() < boundary);
        double[][] rules = predetermined == 0 ? new double[a.length][0] : rules(pencil, scales.columns, counts);
        return new Klein(
                Arrays.copyOf(rules, predetermined),
                Arrays.copyOfRange(rules, predetermined, a.length),
                List.copyOf(roots),
                counts);
    }

    private static RootCounts requireSaddle(List<Root> sorted, int predetermined, double boundary) {
        int stable = 0;
        int unstable = 0;
        int infinite = 0;
        for (Root root : sorted) {
            double distance = root.modulus() / boundary - 1;
            stable += distance < -UNIT_ROOT_BAND ? 1 : 0;
            unstable += distance > UNIT_ROOT_BAND ? 1 : 0;
            infinite += root.isInfinite() ? 1 : 0;
        }
        RootCounts counts =
                new RootCounts(stable, sorted.size() - stable - unstable, unstable, infinite, predetermined);
        if (counts.unit() > 0) {
            throw new SaddlePathException.UnitRoot(counts, sorted.get(stable));
        }
        if (stable < predetermined) {
            throw new SaddlePathException.NoStableSolution(counts);
        }
        if (stable > predetermined) {
            throw new SaddlePathException.ManyStableSolutions(counts);
        }
        return counts;
    }

    /** Returns Z₁₁ T₁₁⁻¹ S₁₁ Z₁₁⁻¹ above Z₂₁ Z₁₁⁻¹, in the units of the input. */
    private static double[][] rules(Pencil pencil, double[] scales, RootCounts counts) {
        int states = counts.predetermined();
        double[][] z = Rows.transposed(pencil.z.vectors());
        double[][] today = invertCorner(z, counts);
        double[][] tomorrow = new double[states][];
        for (int i = states - 1; i >= 0; i--) {
            double[] row = combine(pencil.s[i], today, Math.max(0, i - 1));
            Rows.addScaled(-1, combine(pencil.t[i], tomorrow, i + 1), row, 0, states);
            tomorrow[i] = new double[states];
            Rows.addScaled(1 / pencil.t[i][i], row, tomorrow[i], 0, states);
        }
        double[][] rules = new double[pencil.size][];
        for (int i = 0; i < pencil.size; i++) {
            rules[i] = combine(z[i], i < states ? tomorrow : today, 0);
            double unit = i < states ? pencil.sUnit / pencil.tUnit : 1;
            for (int j = 0; j < states; j++) {
                rules[i][j] *= unit * scales[i] / scales[j];
            }
        }
        return rules;
    }

    private static double[] combine(double[] weights, double[][] square, int firstRow) {
        double[] sum = new double[square.length];
        for (int k = firstRow; k < square.length; k++) {
            Rows.addScaled(weights[k], square[k], sum, 0, sum.length);
        }
        return sum;
    }

    private static double[][] invertCorner(double[][] z, RootCounts counts) {
        int states = counts.predetermined();
        DMatrixRMaj corner = new DMatrixRMaj(states, states);
        for (int i = 0; i < states; i++) {
            System.arraycopy(z[i], 0, corner.data, i * states, states);
        }
        DMatrixRMaj inverse = new DMatrixRMaj(states, states);
        LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.lu(states);
        solver.setA(corner);
        solver.invert(inverse);
        for (double entry : inverse.data) {
            if (!(Math.abs(entry) < LARGEST_INVERSE)) {
                throw new SaddlePathException.RankFailure(counts);
            }
        }
        return inverse.get2DData();
    }

    /** Returns the square matrix that maps the predetermined variables to their expected values a period later. */
    public double[][] transition() {
        return Rows.copy(transition);
    }

    /** Returns the matrix that maps the predetermined variables to the others, with a row for each of those. */
    public double[][] policy() {
        return Rows.copy(policy);
    }

    /** Returns the λ with det(B − λA) = 0, from the smallest modulus to the largest. */
    public List<Root> roots() {
        return roots;
    }

    /** Returns how many roots are stable, unstable and infinite. */
    public RootCounts counts() {
        return counts;
    }

    @Override
    public Table toTable() {
        Table.Builder table = Table.titled("Stable solution of A E[x'] = B x").columns("variable");
        for (int j = 0; j < transition.length; j++) {
            table.columns("x" + j);
        }
        for (int i = 0; i < transition.length + policy.length; i++) {
            boolean state = i < transition.length;
            double[] rule = state ? transition[i] : policy[i - transition.length];
            table.row(Stream.<Object>concat(
                            Stream.of(state ? "E[x" + i + "']" : "x" + i),
                            DoubleStream.of(rule).boxed())
                    .toArray());
        }
        return table.note(counts.toString()).build();
    }

    @Override
    public String toString() {
        return toTable().toString();
    }
}
