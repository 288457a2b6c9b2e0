package org.menucost.solvers.equations;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.menucost.api.InvalidInputException;

/** Writes a model back into a builder, less some of its equations. */
final class Remainder {
    private Remainder() {}

    static EquationsBuilder of(Equations equations, List<String> removed) {
        Structure structure = equations.structure;
        List<Statement> definitions = structure.definitions;
        if (definitions == null) {
            throw new InvalidInputException(
                    equations.name()
                            + " was stored by release 0.1.0, without the text of its definitions. Build it again to remove equations.");
        }
        List<String> labels = structure.labels.subList(0, structure.statements.size());
        for (String label : removed) {
            if (Equations.find("equation", label, labels) != labels.lastIndexOf(label)) {
                throw new InvalidInputException("Several equations of " + equations.name() + " have the label \""
                        + label + "\". Give each its own.");
            }
        }
        EquationsBuilder builder = Equations.named(equations.name()).levelsFromGuess();
        equations.parameters().forEach(builder::parameter);
        equations.shocks().forEach(builder::shocks);
        BitSet dropped = new BitSet();
        dropped.set(0, structure.declared);
        for (Statement line : structure.statements) {
            if (!removed.contains(line.label())) {
                builder.equations.add(line);
                variablesIn(structure, line).forEach(dropped::clear);
            }
        }
        for (Statement line : definitions) {
            if (variablesIn(structure, line).noneMatch(dropped::get)) {
                builder.define(line);
            }
        }
        double[] rest = equations.steadyState().values;
        for (int i = dropped.nextClearBit(0); i < structure.declared; i = dropped.nextClearBit(i + 1)) {
            String name = structure.variables.get(i);
            if (structure.isLogged(i)) {
                builder.logVariables(name.substring(Equations.LOG.length()));
            } else {
                builder.variables(name);
            }
            builder.bounds(name, structure.ranges[i]).guess(name + " = " + rest[i]);
        }
        return builder;
    }

    /** Goes by the words, since a name that simplifies away, as in {@code 0 * x}, must still be declared. */
    private static IntStream variablesIn(Structure structure, Statement line) {
        return Parser.NAME
                .matcher(line.left() + " " + line.right())
                .results()
                .flatMap(word -> structure.partsOf(word.group()).stream())
                .filter(part -> part.kind == Node.Kind.VARIABLE || part.kind == Node.Kind.STEADY)
                .mapToInt(part -> part.index);
    }
}
