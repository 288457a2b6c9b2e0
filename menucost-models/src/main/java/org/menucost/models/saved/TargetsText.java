package org.menucost.models.saved;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Moment;
import org.menucost.api.Period;
import org.menucost.api.PriceChanges;
import org.menucost.api.Targets;

/** The section of targets, with those of their errors, weights and correlations below it. */
final class TargetsText {
    private static final List<Moment> MOMENTS = List.of(
            Moment.FREQUENCY,
            Moment.SIZE,
            Moment.KURTOSIS,
            Moment.INTERQUARTILE_RANGE,
            Moment.MEDIAN_SIZE,
            Moment.MEAN_CHANGE,
            Moment.MEDIAN_CHANGE,
            Moment.SD_OF_CHANGES,
            Moment.SKEWNESS,
            Moment.SHARE_OF_RISES,
            Moment.SHARE_OF_SMALL_CHANGES,
            Moment.MEAN_DURATION,
            Moment.REPRICING_COST,
            Moment.PROFIT_LOSS);
    private static final Pattern WITH_ARGUMENT = Pattern.compile("(size quantile|share no larger than) ?\\((.*)\\)");
    private static final List<String> OTHER_KEYS = List.of("period", "warnings");

    private TargetsText() {}

    static void write(Targets targets, TextWriter section) {
        targets.period().ifPresent(period -> section.text("period", period.toString()));
        List<Moment> moments = targets.moments();
        moments.forEach(moment -> section.number(key(moment), targets.value(moment), moment.unit()));
        if (!targets.warnings().isEmpty()) {
            section.texts("warnings", targets.warnings());
        }
        TextWriter errors = section.section("standard_errors");
        TextWriter weights = section.section("weights");
        TextWriter correlations = section.section("correlations");
        for (Moment one : moments) {
            targets.standardError(one).ifPresent(error -> errors.number(key(one), error, one.unit()));
            targets.weight(one).ifPresent(weight -> weights.number(key(one), weight, ""));
            for (Moment other : moments.subList(moments.indexOf(one) + 1, moments.size())) {
                double correlation = targets.withStandardError(one, 1)
                        .withStandardError(other, 1)
                        .covariance(one, other);
                if (targets.withCorrelation(one, other, correlation).equals(targets)) {
                    correlations.number(key(one) + ", " + key(other), correlation, "");
                }
            }
        }
        targets.distribution().ifPresent(changes -> write(changes, section.section("distribution")));
    }

    private static void write(PriceChanges changes, TextWriter section) {
        section.numbers("changes", Arrays.stream(changes.values()).boxed().toList());
        if (changes.weights().length > 0) {
            section.numbers("weights", Arrays.stream(changes.weights()).boxed().toList());
        }
        if (changes.cellWidth() > 0) {
            section.number("cell_width", changes.cellWidth(), "log points");
        }
        if (!changes.warnings().isEmpty()) {
            section.texts("warnings", changes.warnings());
        }
    }

    private static PriceChanges changes(Section section) {
        section.allow(List.of("changes", "weights", "cell_width", "warnings"));
        PriceChanges changes = section.numbers("changes", PriceChanges::of);
        double[] values = changes.values();
        if (section.has("weights") || section.has("cell_width")) {
            changes = section.numbers("weights", weights -> PriceChanges.weighted(values, weights));
        }
        if (section.has("cell_width")) {
            double[] masses = changes.weights();
            changes = section.number("cell_width", width -> PriceChanges.ofCells(values, masses, width));
        }
        for (String warning : section.has("warnings") ? section.texts("warnings") : List.<String>of()) {
            changes = changes.withWarning(warning);
        }
        return changes;
    }

    private static String key(Moment moment) {
        Double argument = moment.argument();
        String key = moment.name() + (argument == null ? "" : "(" + TextWriter.digits(argument) + ")");
        if (!find(key).equals(Optional.of(moment))) {
            throw new InvalidInputException("The target " + moment
                    + " is a moment of your own, which a file cannot name. Leave it out with Targets.only.");
        }
        return key;
    }

    private static Optional<Moment> find(String key) {
        String plain = Section.plain(key);
        Matcher call = WITH_ARGUMENT.matcher(plain);
        if (call.matches()) {
            double argument = Section.toNumber(
                    key.substring(key.indexOf('(') + 1, key.lastIndexOf(')')).strip());
            return Optional.of(
                    plain.startsWith("size") ? Moment.sizeQuantile(argument) : Moment.shareNoLargerThan(argument));
        }
        return MOMENTS.stream()
                .filter(moment -> Section.plain(moment.name()).equals(plain))
                .findFirst();
    }

    private static Moment moment(String key) {
        return find(key)
                .orElseThrow(() -> new InvalidInputException("\"" + key.strip() + "\" is no moment. Choose from "
                        + MOMENTS + ", SIZE_QUANTILE(share) and SHARE_NO_LARGER_THAN(size)."));
    }

    static Targets read(Section section) {
        section.allowSections(List.of("[standard_errors]", "[weights]", "[correlations]", "[distribution]"));
        List<String> keys = section.keys().stream()
                .filter(key -> !OTHER_KEYS.contains(Section.plain(key)))
                .toList();
        if (keys.isEmpty()) {
            throw section.error("There is no target. Add one, such as FREQUENCY = 0.126, or remove the section.");
        }
        Targets targets = section.number(keys.get(0), value -> Targets.of(moment(keys.get(0)), value));
        targets =
                fold(targets, section, keys.subList(1, keys.size()), (all, key, value) -> all.and(moment(key), value));
        if (section.has("period")) {
            targets = targets.per(section.choice("period", List.of(Period.values()), Period::toString));
        }
        for (String warning : section.has("warnings") ? section.texts("warnings") : List.<String>of()) {
            targets = targets.withWarning(warning);
        }
        targets = fold(
                targets, section, "standard_errors", (all, key, error) -> all.withStandardError(moment(key), error));
        targets = fold(targets, section, "weights", (all, key, weight) -> all.withWeight(moment(key), weight));
        Targets moments = fold(targets, section, "correlations", TargetsText::correlated);
        return section.optionalSection("distribution")
                .map(part -> {
                    PriceChanges changes = changes(part);
                    return part.check(() -> moments.and(changes));
                })
                .orElse(moments);
    }

    private static Targets correlated(Targets targets, String key, double correlation) {
        String[] pair = key.split(",", -1);
        if (pair.length != 2) {
            throw new InvalidInputException(
                    "\"" + key + "\" is no pair of moments. Write one like \"FREQUENCY, SIZE\".");
        }
        Moment one = moment(pair[0]);
        Moment other = moment(pair[1]);
        if (one.equals(other)
                || targets.withStandardError(one, 1).withStandardError(other, 1).covariance(one, other) == 0) {
            return targets.withCorrelation(one, other, correlation);
        }
        throw new InvalidInputException("The correlation of " + one + " and " + other + " is given twice. Remove one.");
    }

    private interface Step {
        Targets apply(Targets targets, String key, double value);
    }

    private static Targets fold(Targets start, Section parent, String name, Step step) {
        return parent.optionalSection(name)
                .map(section -> {
                    section.allowSections(List.of());
                    return fold(start, section, section.keys(), step);
                })
                .orElse(start);
    }

    private static Targets fold(Targets start, Section section, List<String> keys, Step step) {
        Targets targets = start;
        for (String key : keys) {
            Targets before = targets;
            targets = section.number(key, value -> step.apply(before, key, value));
        }
        return targets;
    }
}
