package org.menucost.solvers.equations;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.menucost.api.InvalidInputException;

/** The places where a steady state lies on the kink of a min, max or abs, or on the step of a sign. */
final class Kinks {
    /** Two sides this close, beside their terms, are equal. */
    private static final double TIE = 1e-11;

    private final Tangent tangent;
    private final Tape tape;

    /** The slots of the comparisons that could go either way. */
    private final int[] ties;

    Kinks(Tangent tangent) {
        this.tangent = tangent;
        tape = tangent.equations.structure.dynamic.tape;
        int[] comparisons = IntStream.range(tape.firstVarying, tape.nodes.length)
                .filter(i -> tape.nodes[i].kind == Node.Kind.AT_LEAST)
                .toArray();
        double[] values = tangent.registers;
        double[] sizes = comparisons.length == 0 ? values : tape.sizes(values, i -> tangent.scales.variables[i]);
        ties = IntStream.of(comparisons)
                .filter(i -> Math.abs(values[tape.left[i]] - values[tape.right[i]])
                        <= TIE * (sizes[tape.left[i]] + sizes[tape.right[i]]))
                .toArray();
    }

    boolean exist() {
        return ties.length > 0;
    }

    /** Returns the derivatives with every kink on its first side, or on its second. */
    double[] derivatives(boolean first) {
        return exist() ? tangent.derivatives(registers(tie -> first)) : tangent.derivatives.clone();
    }

    /** Refuses a kink at which a residual or a first derivative jumps. */
    void requireOneSlope() {
        for (int flipped : ties) {
            double[] one = registers(tie -> true);
            double[] other = registers(tie -> tie != flipped);
            double[] slopes = tangent.derivatives(one);
            double[] otherSlopes = tangent.derivatives(other);
            for (int k = 0; k < slopes.length; k++) {
                Partial partial = tangent.equations.partials().get(k);
                double unit = partial.timing() == Timing.SHOCK ? 0 : 1 / tangent.scales.variables[partial.index()];
                int residual = tape.outputs[partial.equation()];
                if (Math.abs(slopes[k] - otherSlopes[k])
                                > TIE * (Math.abs(slopes[k]) + unit * tangent.scales.equations[partial.equation()])
                        || one[residual] != other[residual]) {
                    throw refusal(partial.equation());
                }
            }
        }
    }

    /** Refuses any kink, since one that leaves the slopes alone still bends a higher derivative. */
    void requireNone() {
        List<Partial> partials = tangent.equations.partials();
        for (int k = 0; exist() && k < partials.size(); k++) {
            Node derivative = tape.nodes[tape.outputs[tangent.residuals.length + k]];
            if (Node.parts(List.of(derivative)).contains(tape.nodes[ties[0]])) {
                throw refusal(partials.get(k).equation());
            }
        }
    }

    private double[] registers(IntPredicate onFirstSide) {
        double[] values = tangent.registers.clone();
        for (int i = ties[0]; i < values.length; i++) {
            if (Arrays.binarySearch(ties, i) >= 0) {
                values[i] = onFirstSide.test(i) ? 1 : 0;
            } else if (!tape.nodes[i].isLeaf()) {
                values[i] = Node.apply(tape.nodes[i].kind, values[tape.left[i]], values[tape.right[i]]);
            }
        }
        return values;
    }

    private InvalidInputException refusal(int equation) {
        return new InvalidInputException(
                "Equation \"" + tangent.equations.labels().get(equation)
                        + "\" has a kink at the steady state: a min, max, abs or sign changes sides there, so a rise and a fall"
                        + " have different slopes and no perturbation fits both. Use perfect foresight (PerfectForesight), which is exact at kinks.");
    }
}
