package org.menucost.solvers.dynare;

import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Table;
import org.menucost.api.Tabular;
import org.menucost.solvers.equations.Equations;
import org.menucost.solvers.equations.PerfectForesight;
import org.menucost.solvers.estimation.Priors;

/**
 * The model in a Dynare {@code .mod} file, as it stands at the first command that solves. Immutable. For example:
 *
 * <pre>{@code
 * DynareFile file = DynareFile.read(Path.of("model.mod"));
 * double[] output = Perturbation.ofOrder(1).solve(file.equations()).impulseResponse("eps_a", 1, 20).path("y");
 * }</pre>
 *
 * <p>Nothing in a file is run. What could change the answer and is not supported is refused, with its line and a remedy, by an
 * {@link InvalidInputException}.
 */
public final class DynareFile implements Tabular, Serializable {
    private static final long serialVersionUID = 1L;

    private final Equations equations;
    private final boolean linear;
    private final Map<String, Double> shockSizes = new LinkedHashMap<>();
    private final Map<String, Map<String, String>> tags;
    private final Map<String, String> longNames;
    private final List<String> shown;
    private final List<String> observables;
    private final Map<String, Double> measurementErrors;
    private final @Nullable Priors priors;
    private final String priorsRefusal;
    private final Scenario.@Nullable Setup scenario;
    private final List<String> passedOver;

    private DynareFile(String name, Contents contents) {
        contents.estimated.linkShocks();
        Assembly assembly = new Assembly(name, contents);
        equations = assembly.equations;
        linear = contents.linear;
        equations.shocks().forEach(shock -> shockSizes.put(shock, contents.shocks.size(shock)));
        tags = assembly.model.tags;
        longNames = contents.longNames;
        shown = List.copyOf(contents.shown.isEmpty() ? contents.all(Contents.Kind.VARIABLE) : contents.shown);
        observables = contents.observables.stream().distinct().toList();
        measurementErrors = contents.shocks.measurementErrors;
        priors = contents.estimated.priors(equations);
        priorsRefusal = contents.estimated.refusal;
        scenario = contents.scenario.exists() ? contents.scenario.setup(assembly) : null;
        passedOver = List.copyOf(contents.passedOver);
    }

    /** Reads a file in UTF-8, Latin-1 or UTF-16, of at most 2 MB. */
    public static DynareFile read(Path file) {
        return read(file, Map.of());
    }

    /** Reads a file with these macro variables defined first, as Dynare's {@code -Dname=value} does. Each value is a macro expression. */
    public static DynareFile read(Path file, Map<String, String> macros) {
        List<Line> lines = Line.read(file);
        String name = String.valueOf(file.getFileName()).replaceFirst("(?i)\\.(mod|dyn)$", "");
        for (String ending : List.of("_steadystate.m", "_steadystate2.m")) {
            if (Files.exists(file.resolveSibling(name + ending))) {
                throw new InvalidInputException(
                        file.getFileName() + " takes its steady state from the Matlab file " + name + ending
                                + ", which may set parameters too and is not run. Write it as steady_state_model, or as a guess in initval, and move the Matlab file away.");
            }
        }
        return new DynareFile(
                name,
                Commands.read(new Macros(lines, macros, file.toAbsolutePath().getParent())));
    }

    /** Reads the text of a file, which cannot include others. The name is that of the model. */
    public static DynareFile parse(String name, String text) {
        return new DynareFile(name, Commands.read(new Macros(Line.split(name, text), Map.of(), null)));
    }

    /**
     * Returns the model. Its shocks are independent standard normals with the names of the exogenous variables. The size of
     * {@code e} is the parameter {@code stderr_e}, a level that it has is {@code mean_e}, and a correlation is {@code corr_e_u}.
     * An equation's label is its {@code name} tag, or else its place, such as {@code line 57}.
     */
    public Equations equations() {
        return equations;
    }

    /** Returns whether the file declares {@code model(linear)}. */
    public boolean isLinear() {
        return linear;
    }

    /** Returns each shock's standard deviation. It is 1 for one with a deterministic path and no size, or if the file sizes none. */
    public Map<String, Double> shockSizes() {
        return Collections.unmodifiableMap(shockSizes);
    }

    /** Returns the tags of each equation, by its label, in the order of the equations. */
    public Map<String, Map<String, String>> tags() {
        return Collections.unmodifiableMap(tags);
    }

    /** Returns the {@code long_name} of each variable, shock and parameter that has one. */
    public Map<String, String> longNames() {
        return Collections.unmodifiableMap(longNames);
    }

    /** Returns the variables that the command that solves lists, or all if it lists none. */
    public List<String> shown() {
        return shown;
    }

    /** Returns the variables of {@code varobs}. */
    public List<String> observables() {
        return observables;
    }

    /** Returns the standard deviation of the measurement error of each variable that has one. */
    public Map<String, Double> measurementErrors() {
        return Collections.unmodifiableMap(measurementErrors);
    }

    /**
     * Returns the priors of {@code estimated_params}, cut to their bounds, if the file has any.
     *
     * @throws InvalidInputException naming the line, if a prior or something else that the likelihood depends on is not supported
     */
    public Optional<Priors> priors() {
        if (!priorsRefusal.isEmpty()) {
            throw new InvalidInputException(priorsRefusal);
        }
        return Optional.ofNullable(priors);
    }

    /**
     * Returns the file's deterministic experiment, if it sets one up: its start, its shocks and at least its periods. Dynare's
     * period 1 is date 0.
     *
     * @throws InvalidInputException naming the line, if a part of the experiment is not supported
     */
    public Optional<PerfectForesight> perfectForesight() {
        return Optional.ofNullable(scenario).map(setup -> setup.on(equations));
    }

    /** Returns the lines that were passed over, each as {@code file:number: text}, up to the command at which reading stopped. */
    public List<String> passedOver() {
        return passedOver;
    }

    @Override
    public Table toTable() {
        Table.Builder table = Table.titled(equations.name() + ": " + tags.size() + " equations")
                .columns("shock", "standard deviation");
        shockSizes.forEach(table::row);
        passedOver.forEach(line -> table.note("Passed over " + line));
        return table.build();
    }

    @Override
    public String toString() {
        return toTable().toString();
    }
}
