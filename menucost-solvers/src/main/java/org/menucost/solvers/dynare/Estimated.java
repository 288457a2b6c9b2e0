package org.menucost.solvers.dynare;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.menucost.api.InvalidInputException;
import org.menucost.solvers.equations.Equations;
import org.menucost.solvers.estimation.Prior;
import org.menucost.solvers.estimation.Priors;

/** The estimated_params blocks. A prior that cannot be read is refused when the priors are asked for, since the equations do not need it. */
final class Estimated {
    private static final int MOST = 1000;

    /** The widest inverse gamma prior, as its standard deviation over its mean. It differs from an infinite one by 1e-8. */
    private static final double WIDEST = 9999;

    String refusal = "";

    private final Contents contents;
    private final Map<String, Entry> entries = new LinkedHashMap<>();
    private boolean fromCalibration;

    /** One line. A number that is left out is NaN. */
    private static final class Entry {
        /** A parameter, or stderr or corr with their names. */
        final List<Token> target;

        String shape = "";
        double start = Double.NaN;
        boolean startIsChosen;
        double[] bounds = {Double.NaN, Double.NaN};

        /** The mean, the standard deviation and the ends of the support. */
        double[] moments = {Double.NaN, Double.NaN, Double.NaN, Double.NaN};

        Entry(List<Token> target) {
            this.target = target;
        }
    }

    Estimated(Contents contents) {
        this.contents = contents;
    }

    void refuse(InvalidInputException reason) {
        refusal = refusal.isEmpty() ? String.valueOf(reason.getMessage()) : refusal;
    }

    /** Reads what a line is about, and the comma after it. */
    private Entry entry(Tokens statement) {
        List<Token> target = new ArrayList<>(List.of(statement.name()));
        if (statement.sees(Token.Kind.NAME)
                && (target.get(0).is("stderr") || target.get(0).is("corr"))) {
            target.add(statement.name());
            if (target.get(0).is("corr")) {
                statement.expect(",");
                target.add(statement.name());
            }
        }
        if (!statement.isEmpty()) {
            statement.expect(",");
        }
        if (entries.size() == MOST) {
            throw statement.line().refusal("At most " + MOST + " parameters may be estimated. Fix some.");
        }
        String key = target.stream()
                .skip(target.size() == 1 ? 0 : 1)
                .map(Token::text)
                .sorted()
                .collect(Collectors.joining(" "));
        return entries.computeIfAbsent(key, unused -> new Entry(target));
    }

    private double[] numbers(List<Tokens> fields, int count) {
        double[] numbers = new double[count];
        for (int k = 0; k < count; k++) {
            numbers[k] = k < fields.size() && !fields.get(k).isEmpty()
                    ? contents.parameters.evaluate(fields.get(k))
                    : Double.NaN;
        }
        return numbers;
    }

    void readPriors(List<Tokens> block) {
        for (Tokens statement : block) {
            Entry entry = entry(statement);
            List<Tokens> fields = statement.parts();
            int shape = 0;
            while (shape < fields.size()
                    && fields.get(shape).rest().stream()
                            .noneMatch(token -> token.keyword().endsWith("_pdf"))) {
                shape++;
            }
            double[] leading = numbers(fields.subList(0, shape), 3);
            entry.start = leading[0];
            entry.bounds = new double[] {leading[1], leading[2]};
            if (shape < fields.size()) {
                entry.shape = fields.get(shape).next().keyword();
                entry.moments = numbers(fields.subList(shape + 1, fields.size()), 4);
            }
        }
    }

    void readBounds(List<Tokens> block) {
        block.forEach(statement -> entry(statement).bounds = numbers(statement.parts(), 2));
    }

    void readStarts(boolean useCalibration, List<Tokens> block) {
        fromCalibration |= useCalibration;
        for (Tokens statement : block) {
            Entry entry = entry(statement);
            entry.start = numbers(statement.parts(), 1)[0];
            entry.startIsChosen = true;
        }
    }

    /** An estimation begins at the starting values, or else the priors' means. Otherwise those only fill in what has no value. */
    void setStartingValues(boolean estimating) {
        for (Entry entry : entries.values()) {
            double mean = Double.isNaN(entry.moments[0]) ? (entry.moments[2] + entry.moments[3]) / 2 : entry.moments[0];
            double start = Double.isNaN(entry.start) ? mean : entry.start;
            boolean replaces = estimating && (!fromCalibration || entry.startIsChosen);
            Token name = entry.target.get(entry.target.size() - 1);
            if (!Double.isFinite(start) || contents.kind(name.text()) == null) {
                continue;
            }
            if (entry.target.size() == 1 && (replaces || !contents.parameters.owns(name.text()))) {
                contents.parameters.set(contents.require(name, Contents.Kind.PARAMETER), start);
            } else if (entry.target.size() == 2 && estimating && (replaces || !contents.shocks.hasSize(name.text()))) {
                contents.shocks.setSize(name, start);
            } else if (entry.target.size() == 3
                    && estimating
                    && (replaces
                            || !contents.shocks.isLinked(entry.target.get(1).text(), name.text()))) {
                contents.shocks.link(entry.target.get(1), name, start, true);
            }
        }
    }

    /** Gives each correlation that is estimated a parameter, even if it is zero for now. */
    void linkShocks() {
        for (Entry entry : entries.values()) {
            List<Token> target = entry.target;
            if (target.size() == 3
                    && isOnShocks(entry)
                    && !contents.shocks.isLinked(
                            target.get(1).text(), target.get(2).text())) {
                contents.shocks.link(target.get(1), target.get(2), 0, true);
            }
        }
    }

    private boolean isOnShocks(Entry entry) {
        return entry.target.stream().skip(1).allMatch(name -> contents.kind(name.text()) == Contents.Kind.SHOCK);
    }

    /** Returns the priors, or null if there are none or {@link #refusal} says why not. */
    @Nullable
    Priors priors(Equations equations) {
        List<String> names = new ArrayList<>();
        List<Prior> priors = new ArrayList<>();
        Map<String, Double> known = equations.parameters();
        for (Entry entry : entries.values()) {
            try {
                names.add(name(entry, known));
                priors.add(bounded(prior(entry), entry.bounds));
            } catch (InvalidInputException reason) {
                refuse(entry.target.get(0).line().refusal(String.valueOf(reason.getMessage())));
            }
        }
        return names.isEmpty() || !refusal.isEmpty() ? null : new Priors(names, priors);
    }

    private String name(Entry entry, Map<String, Double> known) {
        List<String> words = entry.target.stream().map(Token::text).toList();
        if (!isOnShocks(entry)) {
            throw new InvalidInputException(
                    "Only the stderr and corr of shocks can be estimated. Write a measurement error as a shock.");
        }
        String name = words.size() == 1
                ? words.get(0)
                : words.size() == 2
                        ? contents.shocks.sizeName(words.get(1))
                        : contents.shocks.correlationName(words.get(1), words.get(2));
        if (!known.containsKey(name) || (words.size() == 1 && contents.kind(name) != Contents.Kind.PARAMETER)) {
            throw new InvalidInputException(
                    Line.quote(name) + " is not a parameter with a value. Declare it and set it, or remove this line.");
        }
        return name;
    }

    private static Prior prior(Entry entry) {
        double mean = entry.moments[0];
        double sd = entry.moments[1];
        double from = entry.moments[2];
        double to = entry.moments[3];
        boolean standard = (Double.isNaN(from) || from == 0)
                && (Double.isNaN(to) || to == (entry.shape.equals("beta_pdf") ? 1 : Double.POSITIVE_INFINITY));
        if (!standard && entry.shape.matches("beta_pdf|.*gamma.?_pdf")) {
            throw new InvalidInputException(
                    "A shifted or stretched " + entry.shape
                            + " is not supported. Put the prior on a new parameter with the standard support, and define this one from it with #.");
        }
        return switch (entry.shape) {
            case "beta_pdf" -> Prior.beta(mean, sd);
            case "gamma_pdf" -> Prior.gamma(mean, sd);
            case "normal_pdf" -> bounded(Prior.normal(mean, sd), new double[] {from, to});
            case "inv_gamma_pdf", "inv_gamma1_pdf" -> Prior.inverseGamma(mean, Math.min(sd, WIDEST * mean));
            case "inv_gamma2_pdf" -> Prior.inverseGammaOfVariance(mean, Math.min(sd, WIDEST * mean));
            case "uniform_pdf" -> Double.isNaN(from + to) ? Prior.uniform(mean, sd) : Prior.uniformBetween(from, to);
            case "" -> {
                if (!Double.isFinite(entry.bounds[1] - entry.bounds[0])) {
                    throw new InvalidInputException(
                            "Maximum likelihood is read as a flat prior, which needs both bounds. Add them, or a prior.");
                }
                yield Prior.uniformBetween(entry.bounds[0], entry.bounds[1]);
            }
            default ->
                throw new InvalidInputException(Line.quote(entry.shape)
                        + " is not supported. Use a beta, gamma, inverse gamma, normal or uniform prior.");
        };
    }

    private static Prior bounded(Prior prior, double[] bounds) {
        double lower = Double.isNaN(bounds[0]) ? Double.NEGATIVE_INFINITY : bounds[0];
        double upper = Double.isNaN(bounds[1]) ? Double.POSITIVE_INFINITY : bounds[1];
        return lower > prior.support().lower() || upper < prior.support().upper()
                ? prior.truncated(lower, upper)
                : prior;
    }
}
