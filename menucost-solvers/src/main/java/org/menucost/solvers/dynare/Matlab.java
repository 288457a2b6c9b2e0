package org.menucost.solvers.dynare;

import java.util.List;
import java.util.Set;
import org.menucost.api.InvalidInputException;

/**
 * Follows the Matlab between Dynare's statements without running it. A scalar assignment is worked out. Any other spoils its
 * target, so that the file is refused if the model turns out to need that. What could change the model unseen is refused at once.
 */
final class Matlab {
    private static final String REMEDY =
            " Nothing in a file is run: remove the line, and write the numbers that it sets.";
    private static final int MOST_LOADS = 100;
    private static final Set<String> OPENERS = Set.of("if", "for", "parfor", "while", "switch", "try", "function");
    private static final Set<String> CLOSERS =
            Set.of("end", "endif", "endfor", "endwhile", "endswitch", "end_try_catch", "endfunction");
    private static final Set<String> OTHER_CONTROL =
            Set.of("else", "elseif", "case", "otherwise", "catch", "break", "continue");
    private static final Set<String> EVALUATORS =
            Set.of("eval", "evalc", "evalin", "assignin", "feval", "run", "source", "dynare");

    /** Functions that only show, save or set up. Any other could be a script that changes the model. */
    private static final Set<String> HARMLESS =
            Set.of(("addpath rmpath cd mkdir delete clc close clear clearvars format warning more pkg global "
                            + "disp display fprintf printf sprintf skipline diary echo pause beep tic toc rng rand randn save fclose fopen assert "
                            + "figure subplot plot hold title legend xlabel ylabel axis grid box set print saveas drawnow dynare_version "
                            + "send_endogenous_variables_to_workspace send_exogenous_variables_to_workspace")
                    .split(" "));

    private static final Set<String> MODEL_FIELDS =
            Set.of("params", "Sigma_e", "Correlation_matrix", "H", "steady_state", "exo_steady_state");
    private static final Set<String> PATH_FIELDS = Set.of("endo_simul", "exo_simul", "det_shocks", "endo_histval");

    private final Contents contents;
    private int depth;
    private int loads;

    Matlab(Contents contents) {
        this.contents = contents;
    }

    /** Returns whether an if or a loop is open, so that what follows may run any number of times. */
    boolean isConditional() {
        return depth > 0;
    }

    static InvalidInputException conditional(String what, Line line) {
        return line.refusal(Line.quote(what)
                + " is set inside a Matlab if or loop, which is not run. Move it outside, or use @#if.");
    }

    /** Takes in one statement, and returns whether it was understood and not merely passed over. */
    boolean read(Tokens statement) {
        List<Token> tokens = statement.rest();
        Token first = tokens.get(0);
        boolean control = first.isName()
                && (OPENERS.contains(first.text())
                        || CLOSERS.contains(first.text())
                        || OTHER_CONTROL.contains(first.text()));
        int brackets = 0;
        int start = 0;
        boolean assigns = false;
        for (int at = 0; at < tokens.size(); at++) {
            Token token = tokens.get(at);
            brackets += token.nesting();
            if (token.isName() && (at == 0 || !tokens.get(at - 1).is("."))) {
                refuseHidden(token, at == 0);
                if (brackets == 0) {
                    depth = Math.max(
                            0, depth + (OPENERS.contains(token.text()) ? 1 : CLOSERS.contains(token.text()) ? -1 : 0));
                    start = control ? at : 0;
                }
            } else if (brackets == 0 && token.is("=")) {
                assigns = true;
                if (at == 1 && first.isName() && depth == 0 && !isDynares(first)) {
                    return assignScalar(statement, tokens);
                }
                spoil(tokens.subList(start, at), first.line());
                start = at + 1;
            }
        }
        return !assigns && !control && call(statement);
    }

    private boolean assignScalar(Tokens statement, List<Token> tokens) {
        tokens.stream().skip(2).filter(Token::isName).forEach(token -> refuseHidden(token, false));
        String name = statement.next().text();
        statement.expect("=");
        contents.workspace.set(name, statement, contents.workspace);
        return !Double.isNaN(contents.workspace.getOrNaN(name));
    }

    private static boolean isDynares(Token name) {
        return name.isName() && (name.text().equals("M_") || name.text().equals("oo_"));
    }

    private static void refuseHidden(Token name, boolean first) {
        if (EVALUATORS.contains(name.text())
                || (!first && name.text().matches("set_param_value|set_shock_stderr_value"))) {
            throw name.line().refusal("Matlab's " + name.text() + " here may change the model." + REMEDY);
        }
    }

    private void spoil(List<Token> target, Line line) {
        boolean several = !target.isEmpty() && target.get(0).is("[");
        int brackets = 0;
        for (int at = 0; at < target.size(); at++) {
            Token token = target.get(at);
            brackets += token.nesting();
            if (!token.isName()
                    || (at > 0
                            && (!several || brackets > 1 || target.get(at - 1).is(".")))) {
                continue;
            }
            String field = at + 2 < target.size() && target.get(at + 1).is(".")
                    ? target.get(at + 2).text()
                    : "";
            if (isDynares(token) && (field.isEmpty() || field.equals("(") || MODEL_FIELDS.contains(field))) {
                throw line.refusal("Matlab changes Dynare's " + token.text() + " here." + REMEDY);
            }
            if (PATH_FIELDS.contains(field)) {
                contents.scenario.refuse(line.refusal("Matlab changes the path here." + REMEDY));
            }
            contents.workspace.spoil(
                    token.text(),
                    depth > 0
                            ? conditional(token.text(), line)
                            : line.refusal(Line.quote(token.text()) + " is set by Matlab beyond a scalar expression."
                                    + REMEDY));
        }
    }

    private boolean call(Tokens statement) {
        Token function = statement.next();
        Line line = function.line();
        String name = function.isName() ? function.text() : "";
        if (name.equals("set_param_value") || name.equals("set_shock_stderr_value")) {
            set(name.equals("set_param_value"), statement, line);
            return true;
        }
        if (name.equals("load") && ++loads <= MOST_LOADS) {
            contents.workspace.spoilAll(line.refusal("The model needs a Matlab variable that this may load." + REMEDY));
        } else if (name.equals("error") || name.equals("return")) {
            if (depth == 0) {
                throw line.refusal("The file stops itself here. Choose other values of its macro variables.");
            }
        } else if (function.isName()
                && !HARMLESS.contains(name)
                && !contents.workspace.has(name)
                && !isDynares(function)
                && !name.equals("options_")) {
            throw line.refusal(Line.quote(name)
                    + " is no Dynare command that the reader knows, and as Matlab it may change the model." + REMEDY);
        }
        return false;
    }

    private void set(boolean parameter, Tokens statement, Line line) {
        statement.expect("(");
        List<Tokens> arguments = statement.closedBy(")").parts();
        if (arguments.size() != 2
                || !arguments.get(0).sees(Token.Kind.TEXT)
                || arguments.get(0).rest().size() > 1) {
            throw line.refusal("Matlab chooses what to set here." + REMEDY);
        }
        Token name = arguments.get(0).next();
        contents.require(name, parameter ? Contents.Kind.PARAMETER : Contents.Kind.SHOCK);
        if (depth > 0 && !parameter) {
            throw conditional(name.text(), line);
        } else if (depth > 0) {
            contents.parameters.spoil(name.text(), conditional(name.text(), line));
        } else if (parameter) {
            contents.parameters.set(name.text(), arguments.get(1), contents.workspace);
        } else {
            contents.shocks.setSize(name, contents.workspace.finite(arguments.get(1)));
        }
    }
}
