package org.menucost.solvers.sequence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ejml.dense.row.decomposition.qr.QRColPivDecompositionHouseholderColumn_DDRM;
import org.menucost.api.InvalidInputException;
import org.menucost.solvers.equations.Equations;
import org.menucost.solvers.equations.Partial;
import org.menucost.solvers.equations.StationaryPoint;
import org.menucost.solvers.equations.Timing;
import org.menucost.solvers.equations.internal.Dense;
import org.menucost.solvers.equations.internal.Scales;
import org.menucost.solvers.kernel.Kernel;

/** Equations and their blocks to first order. Paths come in rows, the variables and then the shocks, as changes from the steady state. Immutable. */
final class LinearSystem {
    /** A root this close to one counts as stable, as it does in the first-order solution of equations alone. */
    private static final double UNIT_ROOT = 1e-6;

    private static final double SINGULAR = 1e-11;

    final StationaryPoint steadyState;
    final Equations equations;
    final List<Link> links;
    final int horizon;
    final int size;
    final double[] rest;
    final Scales scales;
    final Symbol symbol;
    final Determinacy determinacy;

    /** Whether some levels can move for good, as a price level does. Every variable then keeps its last value after the horizon. */
    final boolean hasLevels;

    /** Whether each variable is such a level. */
    final boolean[] levels;

    /** The rows that carry the blocks' outputs. */
    final int[] outputRows;

    /** For each row, the link that writes it, or −1. */
    private final int[] writers;

    private final double[] derivatives;

    LinearSystem(StationaryPoint steadyState, List<Link> links, int horizon, boolean levelsAllowed) {
        this.steadyState = steadyState;
        this.links = links;
        this.horizon = horizon;
        equations = steadyState.equations();
        rest = steadyState.values();
        size = rest.length;
        derivatives = steadyState.derivatives();
        writers = writers();
        outputRows = IntStream.range(0, writers.length).filter(this::isOutput).toArray();
        List<Symbol.Element> elements = elements();
        scales = scales(elements);
        for (Symbol.Element element : elements) {
            double unit = scales.variables[element.variable()] / scales.equations[element.equation()];
            Arrays.setAll(element.byLag(), k -> unit * element.byLag()[k]);
        }
        levels = levelsAllowed ? levels(elements) : new boolean[size];
        hasLevels = IntStream.range(0, size).anyMatch(i -> levels[i]);
        // Dividing needs more growth than counting roots does: a level must fade before it comes round the circle.
        symbol = new Symbol(size, horizon, elements, hasLevels ? 1.0 / horizon : 0);
        determinacy = (hasLevels ? new Symbol(size, horizon, elements, UNIT_ROOT) : symbol).determinacy();
    }

    private boolean[] levels(List<Symbol.Element> elements) {
        DMatrixRMaj atRest = new DMatrixRMaj(size, size);
        elements.forEach(element -> atRest.set(
                element.equation(),
                element.variable(),
                Arrays.stream(element.byLag()).sum()));
        QRColPivDecompositionHouseholderColumn_DDRM qr = new QRColPivDecompositionHouseholderColumn_DDRM(SINGULAR);
        boolean[] free = new boolean[size];
        if (qr.decompose(atRest.copy()) && qr.getRank() < size) {
            DMatrixRMaj lasting = SingularOps_DDRM.nullspaceSVD(atRest, size - qr.getRank());
            for (int i = 0; i < size; i++) {
                free[i] = Dense.norm(Dense.rows(lasting, new int[] {i})) > 1e-6;
            }
        }
        return free;
    }

    private int[] writers() {
        int[] found = new int[size + equations.shocks().size()];
        Arrays.fill(found, -1);
        for (int k = 0; k < links.size(); k++) {
            for (int row : wired(links.get(k).outputs)) {
                if (found[row] >= 0) {
                    throw new InvalidInputException(name(row) + " carries outputs of " + links.get(found[row]).name
                            + " and of " + links.get(k).name + ". Give each output a shock of its own.");
                }
                found[row] = k;
            }
        }
        for (Link link : links) {
            for (int row : wired(link.inputs)) {
                if (found[row] >= 0) {
                    throw new InvalidInputException(name(row) + " is an output of " + links.get(found[row]).name
                            + " and an input of " + link.name + ". Pass it on through a variable that equals it.");
                }
            }
        }
        return found;
    }

    private static int[] wired(int[] rows) {
        return IntStream.of(rows).filter(row -> row != Link.UNWIRED).toArray();
    }

    String name(int row) {
        return row < size ? equations.variables().get(row) : equations.shocks().get(row - size);
    }

    boolean isOutput(int row) {
        return writers[row] >= 0;
    }

    private int row(Partial partial) {
        return partial.index() + (partial.timing() == Timing.SHOCK ? size : 0);
    }

    private List<Symbol.Element> elements() {
        Map<Integer, double[]> found = new TreeMap<>();
        for (int k = 0; k < derivatives.length; k++) {
            Partial partial = equations.partials().get(k);
            int row = row(partial);
            int first = partial.equation() * size;
            if (row < size) {
                double[] byLag = new double[partial.timing() == Timing.NOW ? 1 : 3];
                byLag[byLag.length / 2 - partial.timing().shift()] = derivatives[k];
                found.merge(first + row, byLag, LinearSystem::sum);
            } else if (isOutput(row)) {
                Link link = links.get(writers[row]);
                int output = IntStream.of(link.outputs).boxed().toList().indexOf(row);
                double slope = derivatives[k];
                for (int input = 0; input < link.inputs.length; input++) {
                    if (link.inputs[input] != Link.UNWIRED && link.inputs[input] < size) {
                        double[] byLag = Arrays.stream(link.slopes.byLag(output, input))
                                .map(element -> slope * element)
                                .toArray();
                        found.merge(first + link.inputs[input], byLag, LinearSystem::sum);
                    }
                }
            }
        }
        return found.entrySet().stream()
                .map(entry -> new Symbol.Element(entry.getKey() / size, entry.getKey() % size, entry.getValue()))
                .toList();
    }

    /** Adds the shorter of two arrays that are centred on lag 0 to the longer. */
    private static double[] sum(double[] one, double[] other) {
        if (one.length < other.length) {
            return sum(other, one);
        }
        Kernel.plain().addScaled(other.length, 1, other, 0, one, (one.length - other.length) / 2);
        return one;
    }

    /** The steady state's own scales lack the links that run through the blocks. */
    private Scales scales(List<Symbol.Element> elements) {
        List<Scales.Slope> slopes = new ArrayList<>();
        double[] terms = Arrays.copyOf(steadyState.termSizes(), size);
        for (Symbol.Element element : elements) {
            double slope = Arrays.stream(element.byLag()).map(Math::abs).sum();
            if (slope > 0) {
                slopes.add(new Scales.Slope(element.equation(), element.variable(), slope));
                terms[element.equation()] =
                        Math.max(terms[element.equation()], slope * Math.abs(rest[element.variable()]));
            }
        }
        double[] shocks = new double[size];
        for (int k = 0; k < derivatives.length; k++) {
            Partial partial = equations.partials().get(k);
            if (partial.timing() == Timing.SHOCK && !isOutput(row(partial))) {
                shocks[partial.equation()] += Math.abs(derivatives[k]);
            }
        }
        return new Scales(size, slopes, terms, shocks);
    }

    /** Replaces the rows of the outputs by what the slopes make of the other rows. */
    void respond(double[][] rows) {
        links.forEach(link -> link.write(link.slopes.outputs(link.read(rows)), rows));
    }

    double[][] residuals(double[][] rows) {
        double[][] residuals = new double[size][horizon];
        for (int k = 0; k < derivatives.length; k++) {
            Partial partial = equations.partials().get(k);
            int shift = partial.timing().shift();
            Kernel.best()
                    .addScaled(
                            horizon - Math.abs(shift),
                            derivatives[k],
                            rows[row(partial)],
                            Math.max(shift, 0),
                            residuals[partial.equation()],
                            Math.max(-shift, 0));
            if (hasLevels && shift > 0) {
                residuals[partial.equation()][horizon - 1] += derivatives[k] * rows[row(partial)][horizon - 1];
            }
        }
        return residuals;
    }
}
