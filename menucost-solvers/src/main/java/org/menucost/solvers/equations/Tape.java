package org.menucost.solvers.equations;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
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

    Tape(List<Node> expressions) {
        Set<Node> seen = new LinkedHashSet<>();
        expressions.forEach(expression -> visit(expression, seen));
        nodes = seen.stream().sorted(Comparator.comparingInt(Tape::stage)).toArray(Node[]::new);
        Map<Node, Integer> slots = new HashMap<>();
        for (Node node : nodes) {
            slots.put(node, slots.size());
        }
        left = Stream.of(nodes)
                .mapToInt(node -> node.isLeaf() ? 0 : slots.getOrDefault(node.left(), 0))
                .toArray();
        right = Stream.of(nodes)
                .mapToInt(node -> node.isLeaf() ? 0 : slots.getOrDefault(node.right(), 0))
                .toArray();
        outputs = expressions.stream()
                .mapToInt(node -> slots.getOrDefault(node, 0))
                .toArray();
        firstVarying = (int) Stream.of(nodes).filter(node -> stage(node) < 1).count();
        firstLead = (int) Stream.of(nodes).filter(node -> stage(node) < 2).count();
    }

    private static int stage(Node node) {
        return node.shift > 0 ? 2 : node.varies() ? 1 : 0;
    }

    private static void visit(Node node, Set<Node> seen) {
        if (!seen.contains(node)) {
            if (!node.isLeaf()) {
                visit(node.left(), seen);
                visit(node.right(), seen);
            }
            seen.add(node);
        }
    }

    /** Returns the value of every operation when the variables rest at these values and there are no shocks. */
    double[] registers(double[] parameters, double[] variables) {
        double[] values = new double[nodes.length];
        for (int i = 0; i < values.length; i++) {
            Node node = nodes[i];
            values[i] = switch (node.kind) {
                case CONSTANT -> node.value;
                case PARAMETER -> parameters[node.index];
                case STEADY, VARIABLE -> variables[node.index];
                case SHOCK -> 0;
                default -> Node.apply(node.kind, values[left[i]], values[right[i]]);
            };
        }
        return values;
    }

    /** Returns the value of each expression at rest. */
    double[] evaluate(double[] parameters, double[] variables) {
        double[] values = registers(parameters, variables);
        double[] results = new double[outputs.length];
        Arrays.setAll(results, i -> values[outputs[i]]);
        return results;
    }
}
