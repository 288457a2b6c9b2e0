package org.menucost.solvers.equations;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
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
        builder.dropsUnused = true;
        structure.statements.stream()
                .filter(line -> !removed.contains(line.label()))
                .forEach(builder.equations::add);
        definitions.forEach(builder::define);
        double[] rest = equations.steadyState().values;
        for (int i = 0; i < structure.declared; i++) {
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

    /** Returns a copy of a builder without the variables that no equation uses, and without what speaks of those. */
    static EquationsBuilder trimmed(EquationsBuilder whole) {
        Structure structure = new Structure(whole);
        Set<String> dropped = new HashSet<>(whole.variables);
        whole.equations.stream().flatMap(line -> variablesIn(structure, line)).forEach(dropped::remove);
        EquationsBuilder builder = Equations.named(whole.name).levelsFromGuess();
        builder.closedForm = whole.closedForm;
        builder.parameters.putAll(whole.parameters);
        builder.shocks.addAll(whole.shocks);
        builder.equations.addAll(whole.equations);
        builder.variables.addAll(whole.variables);
        builder.variables.removeAll(dropped);
        whole.logged.stream()
                .filter(level -> !dropped.contains(Equations.LOG + level))
                .forEach(builder.logged::add);
        builder.bounds.putAll(whole.bounds);
        builder.bounds.keySet().removeAll(dropped);
        Predicate<Statement> stays = line -> variablesIn(structure, line).noneMatch(dropped::contains);
        whole.definitions.values().stream().filter(stays).forEach(builder::define);
        whole.start.stream().filter(stays).forEach(builder.start::add);
        return builder;
    }

    /** Goes by the words, since a name that simplifies away, as in {@code 0 * x}, must still be declared. */
    private static Stream<String> variablesIn(Structure structure, Statement line) {
        return Parser.NAME
                .matcher(line.left() + " " + line.right())
                .results()
                .flatMap(word -> structure.partsOf(word.group()).stream())
                .filter(part -> part.kind == Node.Kind.VARIABLE || part.kind == Node.Kind.STEADY)
                .map(part -> structure.variables.get(part.index));
    }
}
