package org.menucost.solvers.equations;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.menucost.solvers.equations.internal.Scales;

/**
 * Looks for a path on which each variable changes by a fixed amount a period. The unknowns are the levels that are not
 * given and then every drift, and the equations are those of two dates.
 */
final class BalancedPath extends DenseNewton {
    private static final int MOST_STEPS = 40;
    private static final int LATE_DATE = 25;

    private final Equations equations;
    private final double[] start;
    private final int size;

    /** How many levels are given. An auxiliary variable's never is, since it lies some periods of drift from its own. */
    private final int given;

    BalancedPath(Tangent start, boolean levelsGiven) {
        super("the search for a trend", MOST_STEPS);
        equations = start.equations;
        this.start = start.point;
        size = start.point.length;
        given = levelsGiven ? equations.structure.declared : 0;
    }

    /** Returns the path, if the equations hold all along it with the same slopes, so that one linear rule serves. */
    Optional<Tangent> find() {
        double[] unknowns = solve(Arrays.copyOfRange(start, given, 2 * size));
        double[] units = at(unknowns, 0).scales.variables;
        for (int j = 0; j < size; j++) {
            unknowns[size - given + j] *= Math.abs(unknowns[size - given + j]) < 1e-12 * units[j] ? 0 : 1;
        }
        Tangent first = at(unknowns, 0);
        Tangent late = at(unknowns, LATE_DATE);
        double[] slopes = shares(first, units);
        double[] lateSlopes = shares(late, units);
        for (int k = 0; k < slopes.length; k++) {
            if (!(Math.abs(slopes[k] - lateSlopes[k]) <= Tangent.ACCEPTED)) {
                return Optional.empty();
            }
        }
        return first.holds() && late.holds() ? Optional.of(first) : Optional.empty();
    }

    /** Returns each derivative as a share of its equation's, which a trend common to the whole equation leaves alone. */
    private double[] shares(Tangent tangent, double[] units) {
        List<Partial> partials = equations.partials();
        double[] shares = new double[partials.size()];
        double[] sums = new double[size];
        for (int k = 0; k < shares.length; k++) {
            Partial partial = partials.get(k);
            shares[k] = tangent.derivatives[k] * (partial.timing() == Timing.SHOCK ? 1 : units[partial.index()]);
            sums[partial.equation()] += Math.abs(shares[k]);
        }
        Arrays.setAll(shares, k -> shares[k] / sums[partials.get(k).equation()]);
        return shares;
    }

    private Tangent at(double[] unknowns, int date) {
        double[] levels = start.clone();
        System.arraycopy(unknowns, 0, levels, given, size - given);
        return new Tangent(equations, levels, Arrays.copyOfRange(unknowns, size - given, unknowns.length), date);
    }

    private static double[] joined(double[] first, double[] second) {
        double[] both = Arrays.copyOf(first, first.length + second.length);
        System.arraycopy(second, 0, both, first.length, second.length);
        return both;
    }

    @Override
    double[] residuals(double[] unknowns) {
        return joined(at(unknowns, 0).residuals, at(unknowns, 1).residuals);
    }

    @Override
    boolean linearize(double[] unknowns) {
        DMatrixRMaj jacobian = new DMatrixRMaj(2 * size, unknowns.length);
        List<Tangent> dates = List.of(at(unknowns, 0), at(unknowns, 1));
        for (int date = 0; date < 2; date++) {
            for (int k = 0; k < equations.partials().size(); k++) {
                Partial partial = equations.partials().get(k);
                if (partial.timing() != Timing.SHOCK) {
                    int row = date * size + partial.equation();
                    double slope = dates.get(date).derivatives[k];
                    jacobian.add(
                            row,
                            size - given + partial.index(),
                            (date + partial.timing().shift()) * slope);
                    if (partial.index() >= given) {
                        jacobian.add(row, partial.index() - given, slope);
                    }
                }
            }
        }
        Scales scales = dates.get(0).scales;
        return factor(
                jacobian,
                joined(scales.equations, scales.equations),
                joined(Arrays.copyOfRange(scales.variables, given, size), scales.variables));
    }
}
