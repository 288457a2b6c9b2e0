package org.menucost.solvers.dynare;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.menucost.api.InvalidInputException;
import org.menucost.solvers.equations.Equations;
import org.menucost.solvers.equations.PerfectForesight;

/** The deterministic experiment of a file: where it starts, where it ends and the shocks between. */
final class Scenario {
    private static final int LONGEST = 10_000;
    private static final int USUAL_HORIZON = 200;
    private static final long MOST_DATES = 5_000_000;

    /**
     * The experiment as plain values.
     *
     * @param oldLevels the parameters under which the start is a steady state, if it is one
     * @param start the variables that start elsewhere
     * @param shocks in standard deviations
     * @param refusal why it cannot be run, or nothing
     */
    record Setup(
            int horizon,
            Map<String, Double> oldLevels,
            Map<String, Double> start,
            Map<String, double[]> shocks,
            String refusal)
            implements Serializable {
        PerfectForesight on(Equations equations) {
            if (!refusal.isEmpty()) {
                throw new InvalidInputException(refusal);
            }
            PerfectForesight path = PerfectForesight.of(equations).withHorizon(horizon);
            Equations old = equations;
            for (Map.Entry<String, Double> level : oldLevels.entrySet()) {
                old = old.with(level.getKey(), level.getValue());
            }
            path = oldLevels.isEmpty() ? path : path.startingAt(old.steadyState());
            for (Map.Entry<String, Double> variable : start.entrySet()) {
                path = path.startingAt(variable.getKey(), variable.getValue());
            }
            for (Map.Entry<String, double[]> shock : shocks.entrySet()) {
                path = path.withShock(shock.getKey(), shock.getValue());
            }
            return path;
        }
    }

    private final Contents contents;
    private final Map<String, TreeMap<Integer, Double>> paths = new LinkedHashMap<>();

    /** The values that initval gave, once endval has replaced them. */
    private @Nullable Map<String, Double> initial;

    /** The parameters when steady last replaced the values of initval, or null if it has not. */
    private @Nullable Map<String, Double> startsAtRest;

    private @Nullable Map<String, Double> history;
    private @Nullable Line levelsLine;
    private int periods;
    private long dates;
    private String refusal = "";

    Scenario(Contents contents) {
        this.contents = contents;
    }

    void refuse(InvalidInputException reason) {
        refusal = refusal.isEmpty() ? String.valueOf(reason.getMessage()) : refusal;
    }

    void setPeriods(String count) {
        periods = count.matches("[0-9]{1,9}") ? Integer.parseInt(count) : periods;
    }

    void readLevels(boolean terminal, List<Tokens> block) {
        if (terminal && initial == null) {
            initial = levels();
        } else if (!terminal) {
            startsAtRest = null;
        }
        for (Tokens statement : block) {
            Token name = statement.name();
            statement.expect("=");
            Contents.Kind kind = contents.kind(name.text());
            levelsLine = name.line();
            double value = contents.levels.finite(statement);
            if (kind == Contents.Kind.VARIABLE || kind == Contents.Kind.SHOCK) {
                contents.levels.set(name.text(), value);
            } else {
                contents.require(name, Contents.Kind.VARIABLE);
            }
        }
    }

    private Map<String, Double> levels() {
        Map<String, Double> levels = new HashMap<>();
        contents.declarations.keySet().forEach(name -> levels.put(name, contents.level(name)));
        return levels;
    }

    void steady() {
        if (initial == null) {
            Map<String, Double> parameters = new HashMap<>();
            contents.all(Contents.Kind.PARAMETER)
                    .forEach(name -> parameters.put(name, contents.parameters.getOrNaN(name)));
            startsAtRest = parameters;
        }
    }

    void readHistory(List<Tokens> block) {
        Map<String, Double> values = history == null ? new HashMap<>() : history;
        history = values;
        for (Tokens statement : block) {
            try {
                Token name = statement.name();
                statement.expect("(");
                if (statement.integer() != 0 || contents.kind(name.text()) != Contents.Kind.VARIABLE) {
                    throw name.line()
                            .refusal(
                                    "histval is supported only for variables at date 0. Give earlier dates a variable of their own.");
                }
                statement.expect(")");
                statement.expect("=");
                values.put(name.text(), contents.levels.finite(statement));
            } catch (InvalidInputException reason) {
                contents.passOver(statement.line(), "");
                refuse(reason);
            }
        }
    }

    void clearPaths() {
        paths.clear();
    }

    /** Reads the periods and the values of one deterministic shock. */
    void readPath(String shock, Tokens ranges, Tokens values) {
        TreeMap<Integer, Double> path = paths.computeIfAbsent(shock, key -> new TreeMap<>());
        while (!ranges.isEmpty()) {
            int from = ranges.integer();
            int to = ranges.take(":") ? ranges.integer() : from;
            dates += Math.abs((long) to - from);
            if (from < 1 || to < from || to > LONGEST || dates > MOST_DATES) {
                throw ranges.line()
                        .refusal("The periods " + from + " to " + to + " are not within 1 to " + LONGEST
                                + ", or the paths are too many. Date the first period 1.");
            }
            boolean negative = !values.take("+") && values.take("-");
            Tokens value = values.take("(") ? values.closedBy(")") : new Tokens(List.of(values.next()), values.line());
            double number = (negative ? -1 : 1) * contents.levels.finite(value);
            for (int t = from; t <= to; t++) {
                path.put(t - 1, number);
            }
            ranges.take(",");
            values.take(",");
        }
        if (!values.isEmpty()) {
            throw values.line()
                    .refusal(
                            "There are more values than periods. Give one for each range, and put an expression in brackets.");
        }
    }

    boolean hasPath(String shock) {
        return paths.containsKey(shock);
    }

    boolean hasLevel(String shock) {
        return contents.level(shock) != 0 || (initial != null && initial.getOrDefault(shock, 0.0) != 0);
    }

    /** Returns whether the file sets up an experiment at all. */
    boolean exists() {
        return periods > 0 || !paths.isEmpty() || initial != null || history != null;
    }

    Setup setup(Assembly assembly) {
        Equations equations = assembly.equations;
        Map<String, Double> before = initial == null ? levels() : initial;
        Map<String, Double> oldLevels = new TreeMap<>();
        Map<String, double[]> shocks = new TreeMap<>();
        int last = 0;
        for (String shock : equations.shocks()) {
            double level = contents.level(shock);
            if (before.getOrDefault(shock, 0.0) != level) {
                oldLevels.put(contents.shocks.level(shock), before.getOrDefault(shock, 0.0));
                if (assembly.model.lagged.contains(shock) && levelsLine != null) {
                    refuse(
                            levelsLine.refusal(
                                    shock
                                            + " changes for good and appears with a lag, which is not supported. Lag a variable that equals it."));
                }
            }
            TreeMap<Integer, Double> path = paths.get(shock);
            if (path != null && !path.isEmpty()) {
                double[] values = new double[path.lastKey() + 1];
                Arrays.setAll(values, t -> (path.getOrDefault(t, level) - level) / contents.shocks.size(shock));
                shocks.put(shock, values);
                last = Math.max(last, values.length);
                if (contents.shocks.isCorrelated(shock)) {
                    refuse(contents.model
                            .get(0)
                            .line()
                            .refusal(
                                    shock + " has both a path and a correlation, which is not supported. Remove one."));
                }
            }
        }
        Map<String, Double> start = new TreeMap<>();
        if (history != null || (startsAtRest == null && levelsLine != null)) {
            // Dynare starts a variable that histval leaves out at zero.
            Map<String, Double> given = history == null ? before : history;
            contents.all(Contents.Kind.VARIABLE)
                    .forEach(variable -> start.put(variable, given.getOrDefault(variable, 0.0)));
            oldLevels.clear();
        } else if (startsAtRest != null) {
            Map<String, Double> now = equations.parameters();
            startsAtRest.forEach((name, value) -> {
                if (assembly.isFree(name) && Double.isFinite(value) && !value.equals(now.get(name))) {
                    oldLevels.put(name, value);
                }
            });
        }
        return new Setup(Math.min(LONGEST, Math.max(periods, last + USUAL_HORIZON)), oldLevels, start, shocks, refusal);
    }
}
