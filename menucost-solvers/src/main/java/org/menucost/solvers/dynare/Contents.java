package org.menucost.solvers.dynare;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a file has said so far. */
final class Contents {
    private static final int MOST_NAMES = 5000;
    private static final int MOST_OF_A_KIND = 500;

    enum Kind {
        VARIABLE,
        SHOCK,
        PARAMETER;

        String noun() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Each declared name with the line of its declaration, in order. */
    final Map<String, Line> declarations = new LinkedHashMap<>();

    final Map<String, String> longNames = new LinkedHashMap<>();
    final Set<String> predetermined = new HashSet<>();

    /** Matlab's variables. Dynare copies a parameter there when it sets one, but never back. */
    final Values workspace = new Values(null);

    final Values parameters = new Values(workspace);

    /** The variables and shocks as initval and endval leave them. One that they do not set is zero. */
    final Values levels = new Values(parameters);

    final List<Tokens> model = new ArrayList<>();
    final List<Tokens> closedForm = new ArrayList<>();
    final List<String> observables = new ArrayList<>();
    final List<String> shown = new ArrayList<>();
    final List<String> passedOver = new ArrayList<>();
    final Shocks shocks = new Shocks(this);
    final Scenario scenario = new Scenario(this);
    final Estimated estimated = new Estimated(this);
    boolean linear;
    boolean complementarity;

    private final Map<String, Kind> kinds = new HashMap<>();
    private final int[] counts = new int[2];
    private final Map<String, String> invented = new HashMap<>();
    private final Set<String> taken = new HashSet<>();
    private @Nullable Line lastPassed;

    Contents() {
        workspace.set("pi", Math.PI);
    }

    void declare(Token name, Kind kind) {
        Kind before = kinds.put(name.text(), kind);
        if (before != null && before != kind) {
            throw name.line()
                    .refusal(Line.quote(name.text()) + " is already a " + before.noun() + ". Choose another name.");
        }
        if (before == null
                && (kinds.size() > MOST_NAMES
                        || (kind != Kind.PARAMETER && ++counts[kind == Kind.SHOCK ? 1 : 0] > MOST_OF_A_KIND))) {
            throw name.line()
                    .refusal("A model may have 500 variables, 500 shocks and 5,000 names in all. Use a smaller one.");
        }
        declarations.putIfAbsent(name.text(), name.line());
        reserve(name.text());
        if (kind == Kind.PARAMETER) {
            parameters.declare(
                    name.text(),
                    () -> name.line()
                            .refusal("The parameter " + Line.quote(name.text())
                                    + " has no value where it is needed. Set it above that."));
        } else {
            levels.declare(name.text(), null);
        }
    }

    @Nullable
    Kind kind(String name) {
        return kinds.get(name);
    }

    List<String> all(Kind kind) {
        return declarations.keySet().stream()
                .filter(name -> kinds.get(name) == kind)
                .toList();
    }

    String require(Token name, Kind kind) {
        if (kinds.get(name.text()) != kind) {
            throw name.line()
                    .refusal(Line.quote(name.text()) + " is not a declared " + kind.noun()
                            + ". Declare it above, or mend its spelling.");
        }
        return name.text();
    }

    void reserve(String name) {
        taken.add(name);
    }

    /** Returns the name that the equations use for something that the file does not name: the wish, unless that is taken. */
    String invent(String wish) {
        return invented.computeIfAbsent(wish, key -> {
            String name = key;
            while (!taken.add(name)) {
                name += "_";
            }
            return name;
        });
    }

    /** Returns a variable's or shock's value in initval or endval. */
    double level(String name) {
        return levels.owns(name) ? levels.get(name) : 0;
    }

    void passOver(Line line, String reason) {
        if (!line.equals(lastPassed) || !reason.isEmpty()) {
            passedOver.add(line.file() + ":" + line.number() + ": " + Line.quote(line.text())
                    + (reason.isEmpty() ? "" : " [" + reason + "]"));
        }
        lastPassed = line;
    }
}
