package org.menucost.solvers.equations;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;

/** Expressions as one list of operations, each done once: first the constant ones, last those that hold a lead. */
final class Tape implements Serializable {
    private static final long serialVersionUID = 1L;

    final Node[] nodes;
    final int[] left;
    final int[] right;
    final int[] outputs;
    final int firstVarying;
    final int firstLead;

    /** An operation on the results in two slots. */
    private record Step(Node.Kind kind, int left, int right) {}

    Tape(List<Node> expressions) {
        List<Node> parts = Node.parts(expressions);
        parts.sort(Comparator.comparingInt(Tape::stage));
        IdentityHashMap<Node, Integer> slots = new IdentityHashMap<>(parts.size());
        Map<Object, Integer> distinct = new HashMap<>();
        List<Node> kept = new ArrayList<>();
        for (Node part : parts) {
            Object key = part.isLeaf()
                    ? part
                    : new Step(part.kind, slots.getOrDefault(part.left(), 0), slots.getOrDefault(part.right(), 0));
            Integer slot = distinct.putIfAbsent(key, kept.size());
            slots.put(part, slot == null ? kept.size() : slot);
            if (slot == null) {
                kept.add(part);
            }
        }
        nodes = kept.toArray(Node[]::new);
        left = new int[nodes.length];
        right = new int[nodes.length];
        Arrays.setAll(left, i -> nodes[i].isLeaf() ? 0 : slots.getOrDefault(nodes[i].left(), 0));
        Arrays.setAll(right, i -> nodes[i].isLeaf() ? 0 : slots.getOrDefault(nodes[i].right(), 0));
        outputs = expressions.stream()
                .mapToInt(node -> slots.getOrDefault(node, 0))
                .toArray();
        firstVarying = (int) Stream.of(nodes).filter(node -> stage(node) < 1).count();
        firstLead = (int) Stream.of(nodes).filter(node -> stage(node) < 2).count();
    }

    private static int stage(Node node) {
        return node.shift > 0 ? 2 : node.varies() ? 1 : 0;
    }

    /** Returns the value of every operation when the variables rest at these values and there are no shocks. */
    double[] registers(double[] parameters, double[] variables) {
        return registers(parameters, variables, new double[variables.length], 0);
    }

    /** Returns the value of every operation at a date, when each variable moves by its drift a period from date 0. */
    double[] registers(double[] parameters, double[] variables, double[] drift, int date) {
        double[] values = new double[nodes.length];
        for (int i = 0; i < values.length; i++) {
            Node node = nodes[i];
            values[i] = switch (node.kind) {
                case CONSTANT -> node.value;
                case PARAMETER -> parameters[node.index];
                case STEADY -> variables[node.index];
                case VARIABLE -> variables[node.index] + (date + node.shift) * drift[node.index];
                case SHOCK -> 0;
                default -> Node.apply(node.kind, values[left[i]], values[right[i]]);
            };
        }
        return values;
    }

    /**
     * Returns the size of the terms behind every operation: about how far it moves when each number that it is computed
     * from moves by its own size. A result that is small beside this is a cancellation, in any units.
     *
     * @param least the size that each variable has at least
     */
    double[] sizes(double[] registers, IntToDoubleFunction least) {
        double[] sizes = new double[nodes.length];
        for (int i = 0; i < sizes.length; i++) {
            double own = Math.abs(registers[i]);
            double a = Math.abs(registers[left[i]]);
            double b = Math.abs(registers[right[i]]);
            double ofA = sizes[left[i]];
            double ofB = sizes[right[i]];
            sizes[i] = switch (nodes[i].kind) {
                case CONSTANT, PARAMETER, SHOCK, AT_LEAST -> own;
                case STEADY, VARIABLE -> Math.max(own, least.applyAsDouble(nodes[i].index));
                case ADD, SUBTRACT -> ofA + ofB;
                case MULTIPLY -> Math.max(ofA * b, a * ofB);
                case DIVIDE -> Math.max(ofA, own * ofB) / b;
                case POWER -> a == 0 ? own : own * Math.max(1, b * ofA / a);
                case MAX -> registers[left[i]] >= registers[right[i]] ? ofA : ofB;
                case EXP -> own * Math.max(1, ofA);
                case LOG -> Math.max(own, ofA / a);
                case ERFC, SIN, COS, ATAN -> Math.max(own, Math.min(1, ofA));
            };
        }
        return sizes;
    }

    /** Returns the value of each expression at rest. */
    double[] evaluate(double[] parameters, double[] variables) {
        return results(registers(parameters, variables));
    }

    /** Picks the expressions' own from the numbers of every operation. */
    double[] results(double[] byOperation) {
        double[] results = new double[outputs.length];
        Arrays.setAll(results, i -> byOperation[outputs[i]]);
        return results;
    }
}
