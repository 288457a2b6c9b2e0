package org.menucost.solvers.dynare;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.menucost.api.InvalidInputException;

/** Reads a file's statements in order, up to the first that solves. */
final class Commands {
    private static final int MOST_STEADY_STATES = 20;
    private static final Set<String> SOLVING =
            words("stoch_simul estimation perfect_foresight_solver simul occbin_solver extended_path "
                    + "calib_smoother method_of_moments identification dynare_sensitivity sensitivity osr forecast");
    private static final Set<String> STEADYING = words("steady check");
    private static final Set<String> IDLE = words(
            "resid model_info model_diagnostics write_latex_dynamic_model write_latex_static_model "
                    + "write_latex_original_model write_latex_steady_state_model write_latex_definitions write_latex_parameter_table "
                    + "write_latex_prior_table collect_latex_files set_dynare_seed save_params_and_steady_state planner_objective osr_params "
                    + "occbin_setup prior_function unit_root_vars dsample compilation_setup model_local_variable print_bytecode_dynamic_model print_bytecode_static_model");
    private static final Set<String> IDLE_BLOCKS =
            words("optim_weights osr_params_bounds shock_groups matched_moments irf_calibration "
                    + "moment_calibration epilogue init2shocks conditional_forecast_paths ramsey_constraints");
    private static final Set<String> OPTIMAL_POLICY = words("ramsey_model ramsey_policy discretionary_policy");
    private static final Set<String> UNSUPPORTED =
            words("trend_var log_trend_var change_type external_function load_params_and_steady_state "
                    + "homotopy_setup model_replace model_remove model_options var_remove pac_model var_model trend_component_model "
                    + "var_expectation_model markov_switching svar sbvar bvar_density bvar_forecast heterogeneity_dimension "
                    + "perfect_foresight_with_expectation_errors_setup");

    private final Contents contents;
    private final Scanner scanner;
    private final Matlab matlab;
    private int steadyStates;

    /** The command at which reading stopped, or null if the file has none. */
    private @Nullable Token solver;

    private Commands(Contents contents, List<Line> lines) {
        this.contents = contents;
        scanner = new Scanner(lines);
        matlab = new Matlab(contents);
    }

    private static Set<String> words(String list) {
        return Set.of(list.split(" "));
    }

    static Contents read(Macros macros) {
        Commands commands = new Commands(new Contents(), macros.expanded);
        try {
            while (commands.solver == null && commands.scanner.hasMore()) {
                commands.next();
            }
        } catch (InvalidInputException refusal) {
            // A block that the failed macro cut short is not the cause.
            throw macros.failure != null && commands.scanner.isAtEnd() ? macros.failure : refusal;
        }
        if (commands.solver == null && macros.failure != null) {
            throw macros.failure;
        }
        boolean estimates = commands.solver != null && commands.solver.is("estimation");
        commands.contents.estimated.setStartingValues(estimates);
        if (!estimates) {
            commands.findLaterPriors(macros.failure);
        }
        return commands.contents;
    }

    private void next() {
        Tokens ahead = scanner.peek(2);
        Token first = ahead.next();
        boolean assigned = ahead.sees("=");
        if (first.is(";")) {
            scanner.statement();
        } else if (assigned && first.isName() && contents.kind(first.text()) == Contents.Kind.PARAMETER) {
            setParameter(scanner.statement());
        } else if (assigned || ahead.sees(".") || !(idle(first) || command(first))) {
            readMatlab();
        }
    }

    private void setParameter(Tokens statement) {
        Token name = statement.next();
        statement.expect("=");
        if (statement.rest().stream().anyMatch(token -> token.is("="))) {
            throw name.line().refusal("This assignment runs into the next. End it with a semicolon.");
        }
        if (matlab.isConditional()) {
            contents.parameters.spoil(name.text(), Matlab.conditional(name.text(), name.line()));
        } else {
            contents.parameters.set(name.text(), statement, contents.parameters);
        }
        contents.workspace.copy(name.text(), contents.parameters);
    }

    private void readMatlab() {
        for (Tokens statement : scanner.matlab()) {
            Line line = statement.line();
            if (!matlab.read(statement)) {
                contents.passOver(line, "");
            }
        }
    }

    /** Passes over a command that leaves the model as it is, or returns false. */
    private boolean idle(Token first) {
        String keyword = first.keyword();
        if (keyword.startsWith("write_latex")
                || keyword.equals("collect_latex_files")
                || keyword.equals("set_dynare_seed")) {
            // Some of these are Matlab functions, which need no semicolon.
            scanner.skip();
        } else if (IDLE.contains(keyword)) {
            scanner.statement();
        } else if (IDLE_BLOCKS.contains(keyword)) {
            scanner.statement();
            scanner.block(first.line());
        } else {
            return false;
        }
        contents.passOver(first.line(), "");
        return true;
    }

    /** Reads a command of Dynare's, or returns false if this word starts none. */
    private boolean command(Token first) {
        String keyword = first.keyword();
        Line line = first.line();
        if (OPTIMAL_POLICY.contains(keyword)) {
            throw line.refusal("Ramsey and discretionary policy (" + keyword
                    + ") are not supported. Write the planner's first-order conditions, or a rule, as equations.");
        }
        if (UNSUPPORTED.contains(keyword)) {
            throw line.refusal(
                    keyword
                            + " changes the model and is not supported. Write out what it does in the declarations, values and equations.");
        }
        if (SOLVING.contains(keyword)) {
            solver = first;
            stop(arguments(), line);
            return true;
        }
        if (STEADYING.contains(keyword)) {
            arguments();
            steady(keyword.equals("steady"), line);
            return true;
        }
        boolean conditional = matlab.isConditional();
        boolean known = declaration(keyword) || block(keyword, line) || estimation(keyword, line);
        if (known && conditional && !keyword.equals("verbatim")) {
            throw Matlab.conditional(keyword, line);
        }
        return known;
    }

    /** Reads a statement, and returns what follows its keyword. */
    private Tokens arguments() {
        Tokens statement = scanner.statement();
        statement.next();
        return statement;
    }

    private List<Tokens> body(Line opening) {
        Tokens head = arguments();
        head.options();
        head.expectEnd();
        return scanner.block(opening);
    }

    private boolean declaration(String keyword) {
        switch (keyword) {
            case "var" -> declare(arguments(), Contents.Kind.VARIABLE);
            case "varexo", "varexo_det" -> declare(arguments(), Contents.Kind.SHOCK);
            case "parameters" -> declare(arguments(), Contents.Kind.PARAMETER);
            case "predetermined_variables" -> contents.predetermined.addAll(variables(arguments()));
            case "periods" ->
                contents.scenario.setPeriods(
                        arguments().rest().stream().map(Token::text).reduce("", (a, b) -> b));
            case "perfect_foresight_setup" ->
                contents.scenario.setPeriods(arguments().options().getOrDefault("periods", ""));
            default -> {
                return false;
            }
        }
        return true;
    }

    private void declare(Tokens names, Contents.Kind kind) {
        if (names.sees("(")) {
            throw names.line()
                    .refusal(
                            "Options of a declaration, such as deflator or log, are not supported. Write the model in the stationary variables themselves.");
        }
        while (!names.isEmpty()) {
            Token name = names.name();
            if (name.text().matches("exp|log|sqrt|abs|min|max|steady|model|end")) {
                throw name.line()
                        .refusal(
                                name.text()
                                        + " is a word of Dynare's. Choose another name, or end the declaration before it with a semicolon.");
            }
            contents.declare(name, kind);
            if (names.sees(Token.Kind.TEXT)) {
                names.next();
            }
            String longName = names.options().get("long_name");
            if (longName != null) {
                contents.longNames.put(name.text(), Line.printable(longName));
            }
            names.take(",");
        }
    }

    private List<String> variables(Tokens names) {
        return names.rest().stream()
                .filter(token -> !token.is(","))
                .map(name -> contents.require(name, Contents.Kind.VARIABLE))
                .distinct()
                .toList();
    }

    private boolean block(String keyword, Line line) {
        switch (keyword) {
            case "model" -> {
                Tokens head = arguments();
                contents.linear |= head.options().containsKey("linear");
                head.expectEnd();
                contents.model.addAll(scanner.block(line));
            }
            case "steady_state_model" -> contents.closedForm.addAll(body(line));
            case "initval", "endval" -> contents.scenario.readLevels(keyword.equals("endval"), body(line));
            case "histval" -> contents.scenario.readHistory(body(line));
            case "shocks" -> contents.shocks.read(arguments().options(), scanner.block(line), line);
            case "verbatim" -> verbatim(line);
            case "occbin_constraints", "mshocks", "initval_file", "histval_file" -> {
                if (keyword.endsWith("_file")) {
                    arguments();
                } else {
                    body(line);
                }
                contents.passOver(line, "");
                contents.scenario.refuse(
                        line.refusal(
                                keyword
                                        + " is not supported in a path. Set the path up with PerfectForesight, and write a bound with max or min."));
            }
            default -> {
                return false;
            }
        }
        return true;
    }

    private void verbatim(Line opening) {
        arguments();
        while (scanner.hasMore()) {
            Tokens ahead = scanner.peek(2);
            if (ahead.take("end") && ahead.sees(";")) {
                scanner.statement();
                return;
            }
            readMatlab();
        }
        throw opening.refusal("This block never ends. Add end; after it.");
    }

    private boolean estimation(String keyword, Line line) {
        switch (keyword) {
            case "varobs" -> contents.observables.addAll(variables(arguments()));
            case "estimated_params" -> contents.estimated.readPriors(body(line));
            case "estimated_params_bounds" -> contents.estimated.readBounds(body(line));
            case "estimated_params_init" ->
                contents.estimated.readStarts(
                        arguments().options().containsKey("use_calibration"), scanner.block(line));
            case "observation_trends", "heteroskedastic_shocks", "filter_initial_state", "estimated_params_remove" -> {
                body(line);
                contents.passOver(line, "");
                contents.estimated.refuse(
                        line.refusal(
                                keyword
                                        + " changes the likelihood and is not supported. Remove it, and write a trend as an equation."));
            }
            default -> {
                return false;
            }
        }
        return true;
    }

    /** Dynare computes the steady state here, so later lines see the parameters that steady_state_model sets. */
    private void steady(boolean moves, Line line) {
        if (++steadyStates > MOST_STEADY_STATES) {
            throw line.refusal("The file asks for more than " + MOST_STEADY_STATES
                    + " steady states before it solves. Remove some.");
        }
        contents.passOver(line, "");
        ClosedForm.setParameters(contents);
        if (moves) {
            contents.scenario.steady();
        }
    }

    private void stop(Tokens statement, Line line) {
        Map<String, String> options = statement.options();
        if (options.containsKey("partial_information")) {
            throw line.refusal("partial_information is not supported. Remove it to solve under full information.");
        }
        contents.complementarity = options.containsKey("lmmcp")
                || options.getOrDefault("solve_algo", "").matches("1[01]");
        if (solver != null && solver.is("simul")) {
            contents.scenario.setPeriods(options.getOrDefault("periods", ""));
        }
        statement.rest().stream()
                .map(Token::text)
                .filter(name -> contents.kind(name) == Contents.Kind.VARIABLE)
                .distinct()
                .forEach(contents.shown::add);
        contents.passOver(line, "the model is read as it stands here, without these options and what follows");
    }

    /** Files often simulate before they estimate. Nothing found here changes the equations, and no fault here refuses them. */
    private void findLaterPriors(@Nullable InvalidInputException failure) {
        try {
            while (scanner.hasMore()) {
                Tokens ahead = scanner.peek(2);
                Token first = ahead.next();
                if (first.is("estimation")) {
                    return;
                }
                if (ahead.sees("=") || !estimation(first.keyword(), first.line())) {
                    scanner.skip();
                }
            }
            if (failure != null) {
                contents.estimated.refuse(failure);
            }
        } catch (InvalidInputException refusal) {
            contents.estimated.refuse(refusal);
        }
    }
}
