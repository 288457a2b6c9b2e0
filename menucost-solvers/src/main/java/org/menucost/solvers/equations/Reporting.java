package org.menucost.solvers.equations;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The variables that only report on the others: each appears in one equation, apart from those of other such variables.
 * Tests of a solution leave them out, so that adding one changes nothing.
 */
final class Reporting {
    /** Whether each variable only reports. */
    final boolean[] variables;

    /** The variable that each equation reports, or −1. */
    final int[] reported;

    private Reporting(Structure structure, boolean[] excluded) {
        variables = new boolean[excluded.length];
        reported = new int[structure.labels.size()];
        Arrays.fill(reported, -1);
        List<Set<Integer>> users = new ArrayList<>();
        structure.variables.forEach(name -> users.add(new HashSet<>()));
        for (Differentiated form : List.of(structure.dynamic, structure.resting)) {
            form.partials.stream()
                    .filter(partial -> partial.timing() != Timing.SHOCK)
                    .forEach(partial -> users.get(partial.index()).add(partial.equation()));
        }
        for (boolean found = true; found; ) {
            found = false;
            for (int j = variables.length - 1; j >= 0; j--) {
                if (!excluded[j] && users.get(j).size() == 1) {
                    Integer equation = users.get(j).iterator().next();
                    users.forEach(set -> set.remove(equation));
                    reported[equation] = j;
                    variables[j] = true;
                    found = true;
                }
            }
        }
    }

    static Reporting of(Structure structure) {
        return new Reporting(structure, new boolean[structure.variables.size()]);
    }

    /** Leaves out those that depend on their own future. What remains is exact whatever happens after a path ends. */
    static Reporting backward(Structure structure) {
        Reporting all = of(structure);
        boolean[] excluded = new boolean[all.variables.length];
        for (Partial partial : structure.dynamic.partials) {
            if (partial.timing() == Timing.LEAD && all.reported[partial.equation()] == partial.index()) {
                excluded[partial.index()] = true;
            }
        }
        return new Reporting(structure, excluded);
    }

    /** Returns whether each variable only reports, and enters its own equation linearly, so that it has one value. */
    static boolean[] explicit(Structure structure) {
        Reporting all = of(structure);
        Tape tape = structure.dynamic.tape;
        for (int k = 0; k < structure.dynamic.partials.size(); k++) {
            Partial partial = structure.dynamic.partials.get(k);
            if (partial.timing() != Timing.SHOCK
                    && all.reported[partial.equation()] == partial.index()
                    && tape.nodes[tape.outputs[all.reported.length + k]].varies()) {
                all.variables[partial.index()] = false;
            }
        }
        return all.variables;
    }
}
