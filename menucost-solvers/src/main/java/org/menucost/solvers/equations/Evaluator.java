package org.menucost.solvers.equations;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Evaluates the equations and their first derivatives at many points at once, one operation after another. Fill the
 * arrays of {@link #input}, evaluate, and read the arrays of results, which the next evaluation overwrites. It is a
 * workspace for one thread.
 */
public final class Evaluator {
    private final Tape tape;
    private final int equationCount;
    private final double[][] registers;
    private final Map<Node, double[]> inputs = new LinkedHashMap<>();

    /** Prepares for this many points, each at first the steady state. */
    public Evaluator(StationaryPoint steadyState, int points) {
        this(steadyState, steadyState.equations().structure.dynamic.tape, points);
    }

    Evaluator(StationaryPoint steadyState, Tape tape, int points) {
        this.tape = tape;
        equationCount = steadyState.equations().labels().size();
        registers = new double[tape.nodes.length][points];
        double[] rest = tape.registers(steadyState.equations().values, steadyState.values);
        for (int i = 0; i < rest.length; i++) {
            Arrays.fill(registers[i], rest[i]);
            if (tape.nodes[i].isLeaf() && tape.nodes[i].varies()) {
                inputs.put(tape.nodes[i], registers[i]);
            }
        }
    }

    /** Returns the array to fill with a variable or shock at each point. */
    public double[] input(Timing timing, int index) {
        Node.Kind kind = timing == Timing.SHOCK ? Node.Kind.SHOCK : Node.Kind.VARIABLE;
        return inputs.computeIfAbsent(
                Node.dated(kind, index, timing.shift()), unused -> new double[registers[0].length]);
    }

    Map<Node, double[]> inputs() {
        return inputs;
    }

    /** Evaluates the terms that hold no lead. */
    public void evaluatePresent() {
        run(tape.firstVarying, tape.firstLead);
    }

    /** Evaluates the other terms. Call it after {@link #evaluatePresent}, once for each future that is of interest. */
    public void evaluateLeads() {
        run(tape.firstLead, registers.length);
    }

    /** Returns an equation's residual at each point. */
    public double[] residual(int equation) {
        return registers[tape.outputs[equation]];
    }

    /** Returns one of {@link Equations#partials()} at each point. */
    public double[] derivative(int partial) {
        return registers[tape.outputs[equationCount + partial]];
    }

    /** Returns the side that each min, max or sign took at each point. */
    BitSet sides() {
        BitSet sides = new BitSet();
        for (int i = tape.firstVarying, at = 0; i < registers.length; i++) {
            for (int point = 0; tape.nodes[i].kind == Node.Kind.AT_LEAST && point < registers[i].length; point++) {
                sides.set(at++, registers[i][point] > 0);
            }
        }
        return sides;
    }

    private void run(int from, int to) {
        for (int i = from; i < to; i++) {
            if (!tape.nodes[i].isLeaf()) {
                apply(tape.nodes[i].kind, registers[tape.left[i]], registers[tape.right[i]], registers[i]);
            }
        }
    }

    /** The common operations each have a loop of their own, so that the JIT vectorizes it. */
    private static void apply(Node.Kind operation, double[] a, double[] b, double[] result) {
        switch (operation) {
            case ADD -> {
                for (int i = 0; i < result.length; i++) {
                    result[i] = a[i] + b[i];
                }
            }
            case SUBTRACT -> {
                for (int i = 0; i < result.length; i++) {
                    result[i] = a[i] - b[i];
                }
            }
            case MULTIPLY -> {
                for (int i = 0; i < result.length; i++) {
                    result[i] = a[i] * b[i];
                }
            }
            case DIVIDE -> {
                for (int i = 0; i < result.length; i++) {
                    result[i] = a[i] / b[i];
                }
            }
            case EXP -> {
                for (int i = 0; i < result.length; i++) {
                    result[i] = Math.exp(a[i]);
                }
            }
            default -> {
                for (int i = 0; i < result.length; i++) {
                    result[i] = Node.apply(operation, a[i], b[i]);
                }
            }
        }
    }
}
