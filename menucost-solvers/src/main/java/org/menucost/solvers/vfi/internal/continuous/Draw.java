package org.menucost.solvers.vfi.internal.continuous;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.menucost.solvers.grid.Innovation;
import org.menucost.solvers.grid.ShockShape;

/**
 * One part of an innovation: an atom, or a spread of draws with none.
 *
 * @param sd its standard deviation, which is zero for an atom
 */
public record Draw(double chance, double mean, double sd, ShockShape shape) implements Serializable {
    private static final int CELLS = 2048;

    /** A smaller atom is taken to be one draw of a sample from a density. */
    private static final double SMALLEST_ATOM = 0.02;

    /** The least variance, in squared rows, that a grid can give a draw without favouring its nodes. */
    private static final double NARROWEST = 0.5;

    /** Splits a mixture into its atoms and the rest. */
    public static List<Draw> of(Innovation innovation) {
        return innovation.parts().stream().flatMap(part -> of(part).stream()).toList();
    }

    static List<Draw> of(Innovation.Part part) {
        ShockShape shape = part.shape();
        double cell = (shape.highest() - shape.lowest()) / CELLS;
        if (part.sd() == 0 || !mayHaveAtoms(shape, cell)) {
            return List.of(new Draw(part.chance(), 0, part.sd(), shape));
        }
        double[] masses = new double[CELLS + 2];
        for (int k = 1; k <= CELLS; k++) {
            masses[k] = shape.cdf(shape.lowest() + k * cell) - shape.cdf(shape.lowest() + (k - 1) * cell);
        }
        List<Draw> draws = new ArrayList<>();
        for (int k = 1; k <= CELLS; k++) {
            double atom = masses[k] - (masses[k - 1] + masses[k + 1]) / 2;
            if (masses[k] - Math.max(masses[k - 1], masses[k + 1]) > SMALLEST_ATOM) {
                double at = shape.lowest() + (k - 0.5) * cell;
                draws.add(new Draw(part.chance() * atom, Math.abs(at) < 2 * cell ? 0 : part.sd() * at, 0, shape));
                masses[k] -= atom;
            }
        }
        if (draws.isEmpty()) {
            return List.of(new Draw(part.chance(), 0, part.sd(), shape));
        }
        double rest = part.chance() - draws.stream().mapToDouble(Draw::chance).sum();
        if (rest > 1e-9) {
            // The mean of the rest makes up for moving an atom to zero.
            double mean =
                    -draws.stream().mapToDouble(draw -> draw.chance * draw.mean).sum() / rest;
            draws.add(spread(rest, mean, masses, part.sd() * cell));
        }
        return draws;
    }

    private static boolean mayHaveAtoms(ShockShape shape, double cell) {
        for (double share = SMALLEST_ATOM / 2; share < 1 - SMALLEST_ATOM / 2; share += SMALLEST_ATOM / 2) {
            if (shape.quantile(share + SMALLEST_ATOM / 2 - 1e-9) - shape.quantile(share - 1e-9) < cell) {
                return true;
            }
        }
        return false;
    }

    private static Draw spread(double chance, double mean, double[] masses, double cell) {
        double[] below = new double[masses.length + 1];
        double first = 0;
        double second = 0;
        for (int k = 0; k < masses.length; k++) {
            below[k + 1] = below[k] + masses[k];
            first += masses[k] * k;
            second += masses[k] * (k * k + 1.0 / 12);
        }
        double total = below[masses.length];
        ShockShape shape = ShockShape.of(x -> {
            int k = (int) Math.max(0, Math.min(masses.length - 1.0, x));
            return (below[k] + masses[k] * Math.max(0, Math.min(1, x - k))) / total;
        });
        return new Draw(chance, mean, cell * Math.sqrt(second / total - Math.pow(first / total, 2)), shape);
    }

    /** Returns whether every such draw is the same. */
    public boolean isAtom() {
        return sd == 0;
    }

    Draw times(double factor) {
        return new Draw(chance, mean * factor, sd * factor, shape);
    }

    /** Returns draws that a grid of this step can hold. One that is too narrow becomes an atom and, now and then, a wider one. */
    List<Draw> onGrid(double step) {
        double share = sd * sd / (NARROWEST * step * step);
        return isAtom() || share >= 1
                ? List.of(this)
                : List.of(
                        new Draw(chance * (1 - share), mean, 0, shape),
                        new Draw(chance * share, mean, step * Math.sqrt(NARROWEST), shape));
    }

    /** Returns the longest step that still shows this draw's shape. A bell curve has less detail than any other. */
    double coarsestStep() {
        double core = (shape.quantile(0.75) - shape.quantile(0.25)) / 1.349;
        boolean bell = Math.abs(core - 1) + Math.abs(shape.cdf(-2) - 0.02275) + Math.abs(shape.cdf(2) - 0.97725) < 2e-3;
        return bell ? sd / 3 : sd * Math.min(1, core) / 8;
    }

    /** Returns the furthest that a draw can lie from its mean. */
    double reach() {
        return sd * Math.max(-shape.lowest(), shape.highest());
    }
}
