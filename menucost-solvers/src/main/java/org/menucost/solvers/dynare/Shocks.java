package org.menucost.solvers.dynare;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import org.menucost.solvers.equations.EquationsBuilder;

/**
 * The shocks blocks. Each exogenous variable becomes its level plus its standard deviation times independent standard normals,
 * mixed by the lower Cholesky factor of the correlations. All three are parameters, so that they can be changed or estimated.
 */
final class Shocks {
    private static final int MOST_CORRELATED = 50;
    private static final double SINGULAR = 1e-12;

    final Map<String, Double> measurementErrors = new LinkedHashMap<>();

    private final Contents contents;
    private final Map<String, Double> sizes = new HashMap<>();
    private final Map<Set<String>, Link> links = new LinkedHashMap<>();

    /** A correlation, or else a covariance. */
    private record Link(double value, boolean isCorrelation, Line line) {}

    /** For each correlated shock, the text of its weight on each standard normal. */
    private final Map<String, Map<String, String>> weights = new HashMap<>();

    Shocks(Contents contents) {
        this.contents = contents;
    }

    void read(Map<String, String> options, List<Tokens> block, Line opening) {
        if (options.containsKey("surprise") || options.containsKey("learnt_in")) {
            contents.passOver(opening, "");
            contents.scenario.refuse(
                    opening.refusal(
                            "Surprises are not supported in a path. Use simulate() of a perturbation, or one PerfectForesight for each."));
            return;
        }
        if (options.containsKey("overwrite")) {
            List.of(sizes, links, measurementErrors).forEach(Map::clear);
            contents.scenario.clearPaths();
        }
        for (Iterator<Tokens> lines = block.iterator(); lines.hasNext(); ) {
            Tokens statement = lines.next();
            boolean correlation = statement.take("corr");
            if (!correlation) {
                statement.expect("var");
            }
            Token name = statement.name();
            if (correlation || statement.sees(",")) {
                statement.expect(",");
                Token other = statement.name();
                statement.expect("=");
                link(name, other, contents.levels.finite(statement), correlation);
            } else if (statement.take("=")) {
                double variance = contents.levels.finite(statement);
                if (variance < 0) {
                    throw name.line().refusal("The variance is " + variance + ". Give one that is not negative.");
                }
                setSize(name, Math.sqrt(variance));
            } else {
                statement.expectEnd();
                Tokens detail = lines.hasNext() ? lines.next() : statement;
                if (detail.take("periods")) {
                    Tokens values = lines.hasNext() ? lines.next() : statement;
                    values.expect("values");
                    contents.scenario.readPath(contents.require(name, Contents.Kind.SHOCK), detail, values);
                } else {
                    detail.expect("stderr");
                    setSize(name, contents.levels.finite(detail));
                }
            }
        }
    }

    void setSize(Token name, double size) {
        if (contents.kind(name.text()) == Contents.Kind.VARIABLE) {
            measurementErrors.put(name.text(), Math.abs(size));
        } else {
            sizes.put(contents.require(name, Contents.Kind.SHOCK), Math.abs(size));
        }
    }

    boolean hasSize(String name) {
        return sizes.containsKey(name) || measurementErrors.containsKey(name);
    }

    void link(Token one, Token other, double value, boolean isCorrelation) {
        if (contents.kind(one.text()) == Contents.Kind.VARIABLE) {
            contents.passOver(one.line(), "");
            contents.estimated.refuse(
                    one.line().refusal("Correlated measurement errors are not supported. Write them as shocks."));
        } else if (contents.require(one, Contents.Kind.SHOCK).equals(contents.require(other, Contents.Kind.SHOCK))) {
            setSize(one, isCorrelation ? size(one.text()) : Math.sqrt(Math.abs(value)));
        } else {
            links.put(Set.of(one.text(), other.text()), new Link(value, isCorrelation, one.line()));
        }
    }

    boolean isLinked(String one, String other) {
        return !one.equals(other) && links.containsKey(Set.of(one, other));
    }

    /** A file that sizes no shock is deterministic, and there each moves in its own units. So does one with a path. */
    double size(String shock) {
        double size = sizes.getOrDefault(shock, sizes.isEmpty() ? 1.0 : 0);
        return size == 0 && contents.scenario.hasPath(shock) ? 1 : size;
    }

    String sizeName(String shock) {
        return contents.invent("stderr_" + shock);
    }

    String correlationName(String one, String other) {
        List<String> order = contents.all(Contents.Kind.SHOCK);
        return contents.invent(
                "corr_" + (order.indexOf(one) < order.indexOf(other) ? one + "_" + other : other + "_" + one));
    }

    /** Returns the parameter that holds a shock's level, or 0 if the file gives it none. */
    String level(String shock) {
        return contents.scenario.hasLevel(shock) ? contents.invent("mean_" + shock) : "0";
    }

    /** Adds the parameters and the definitions that {@link #spell} uses. */
    void declare(EquationsBuilder builder) {
        List<String> all = contents.all(Contents.Kind.SHOCK);
        for (String shock : all) {
            builder.parameter(sizeName(shock), size(shock));
            if (contents.scenario.hasLevel(shock)) {
                builder.parameter(level(shock), contents.level(shock));
            }
        }
        List<String> linked = all.stream()
                .filter(shock -> links.keySet().stream().anyMatch(pair -> pair.contains(shock)))
                .toList();
        if (linked.size() > MOST_CORRELATED) {
            throw links.values()
                    .iterator()
                    .next()
                    .line
                    .refusal("At most " + MOST_CORRELATED
                            + " shocks may be correlated. Write a common factor as a shock of its own.");
        }
        weights.clear();
        double[][] factor = new double[linked.size()][linked.size()];
        for (int i = 0; i < linked.size(); i++) {
            weights.put(linked.get(i), new LinkedHashMap<>());
            for (int j = 0; j <= i; j++) {
                factor(builder, linked, factor, i, j);
            }
        }
    }

    /** Defines one element of the Cholesky factor. The numbers beside the text find the zeros that a perfect correlation leaves. */
    private void factor(EquationsBuilder builder, List<String> linked, double[][] factor, int i, int j) {
        Map<String, String> row = weights.getOrDefault(linked.get(i), Map.of());
        Map<String, String> earlier = weights.getOrDefault(linked.get(j), Map.of());
        Link link = i == j ? null : links.get(Set.of(linked.get(i), linked.get(j)));
        double rest = i == j ? 1 : 0;
        List<String> terms = new ArrayList<>(List.of(i == j ? "1" : "0"));
        if (link != null) {
            double both = size(linked.get(i)) * size(linked.get(j));
            rest = both == 0 && (link.isCorrelation || link.value == 0)
                    ? 0
                    : link.isCorrelation ? link.value : link.value / both;
            requirePossible(Math.abs(rest) <= 1 + SINGULAR, link);
            terms.set(0, correlationName(linked.get(i), linked.get(j)));
            builder.parameter(terms.get(0), rest);
        }
        for (int k = 0; k < j; k++) {
            rest -= factor[i][k] * factor[j][k];
            if (row.containsKey(linked.get(k)) && earlier.containsKey(linked.get(k))) {
                terms.add(row.get(linked.get(k)) + " * " + earlier.get(linked.get(k)));
            }
        }
        boolean singular = i == j ? rest < SINGULAR : factor[j][j] == 0;
        requirePossible(
                !singular || Math.abs(rest) < 1e-6,
                link == null ? links.values().iterator().next() : link);
        String sum = "(" + String.join(" - ", terms) + ")";
        if (!singular && !sum.equals("(0)")) {
            factor[i][j] = i == j ? Math.sqrt(rest) : rest / factor[j][j];
            String name = contents.invent("cholesky_" + (i + 1) + "_" + (j + 1));
            builder.where(name + " = " + (i == j ? "sqrt" + sum : sum + " / " + earlier.get(linked.get(j))));
            row.put(linked.get(j), name);
        }
    }

    private static void requirePossible(boolean possible, Link link) {
        if (!possible) {
            throw link.line.refusal(
                    "No shocks can have these variances and correlations: their matrix is not positive semidefinite. Lower the correlations.");
        }
    }

    /** Returns how many standard normals an exogenous variable is made of. */
    int parts(String shock) {
        return weights.getOrDefault(shock, Map.of(shock, "")).size();
    }

    /** Returns an exogenous variable at a date, which is written as in x(-1), without the standard normals that are left out. */
    String spell(String shock, String date, Set<String> leftOut) {
        StringJoiner sum = new StringJoiner(" + ", "(", ")").setEmptyValue("0");
        if (contents.scenario.hasLevel(shock)) {
            sum.add(level(shock));
        }
        weights.getOrDefault(shock, Map.of(shock, "")).forEach((normal, weight) -> {
            if (!leftOut.contains(normal)) {
                sum.add(sizeName(shock) + " * " + (weight.isEmpty() ? "" : weight + " * ") + normal + date);
            }
        });
        return sum.toString();
    }

    boolean isCorrelated(String shock) {
        return weights.containsKey(shock);
    }
}
