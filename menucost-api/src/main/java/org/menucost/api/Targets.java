package org.menucost.api;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The moments that a calibration should match, in the order given. Immutable. */
public final class Targets implements Tabular, Serializable {
    private static final long serialVersionUID = 1L;

    /** The shares of a distribution's changes at which its cdf is matched: evenly spaced, and closer in the tail. */
    private static final double[] SHARES = DoubleStream.concat(
                    IntStream.range(0, 24).mapToDouble(k -> 0.02 + 0.04 * k), DoubleStream.of(0.965, 0.985, 0.995))
            .toArray();

    /** A miss in the whole cdf counts as one this many times smaller in another target, which is so met almost exactly. */
    private static final double CDF_LEEWAY = 3;

    private record Target(
            Moment moment,
            double value,
            @Nullable Double weight,
            @Nullable Double standardError) implements Serializable {}

    private final List<Target> targets;
    private final Map<Set<Moment>, Double> correlations;
    private final @Nullable Period period;
    /** Null in targets that release 0.1.0 serialized. */
    private final @Nullable List<String> warnings;

    private final @Nullable PriceChanges distribution;

    private Targets(
            List<Target> targets,
            Map<Set<Moment>, Double> correlations,
            @Nullable Period period,
            List<String> warnings,
            @Nullable PriceChanges distribution) {
        this.distribution = distribution;
        this.warnings = List.copyOf(warnings);
        this.targets = List.copyOf(targets);
        this.correlations = Map.copyOf(correlations);
        this.period = period;
    }

    /** Returns one target. Shares are fractions: 12.6% is 0.126. */
    public static Targets of(Moment moment, double value) {
        return new Targets(List.of(), Map.of(), null, List.of(), null).and(moment, value);
    }

    /** Returns these targets and one more. */
    public Targets and(Moment moment, double value) {
        if (moments().contains(moment)) {
            throw new InvalidInputException(moment + " already has the target " + Numbers.format(value(moment))
                    + ", so it cannot also be " + Numbers.format(value) + ". Give each moment once.");
        }
        List<Target> more = new ArrayList<>(targets);
        more.add(new Target(moment, moment.range().check(moment.toString(), value), null, null));
        return new Targets(more, correlations, period, warnings(), distribution);
    }

    /**
     * Returns these targets and a whole distribution of price changes, with its warnings. The model is fitted to the cdf of
     * absolute changes, as {@link Moment#shareNoLargerThan} at up to 27 sizes; any of those that is a target already stays as
     * it is. An evenly weighted sample gives them the standard errors and correlations of independent draws.
     */
    public Targets and(PriceChanges changes) {
        if (distribution != null) {
            throw new InvalidInputException("These targets already have a distribution. Give only one.");
        }
        List<Target> more = new ArrayList<>(targets);
        Map<Set<Moment>, Double> related = new HashMap<>(correlations);
        boolean drawn = changes.isPlainSample();
        double below = 0;
        for (Moment moment : cdfOf(changes)) {
            double share = Math.min(1, changes.moment(moment));
            boolean tellsMore = share > below + 1e-9 && share < 1 - 1e-9;
            below = share;
            if (moments().contains(moment) || !tellsMore) {
                continue;
            }
            for (Target smaller : drawn ? more.subList(targets.size(), more.size()) : List.<Target>of()) {
                double odds = smaller.value / (1 - smaller.value) * (1 - share) / share;
                related.put(Set.of(smaller.moment, moment), Math.sqrt(Math.min(1, odds)));
            }
            more.add(new Target(moment, share, null, drawn ? Math.sqrt(share * (1 - share) / changes.count()) : null));
        }
        Targets all = new Targets(more, related, period, warnings(), changes);
        if (all.moments().stream().noneMatch(all::describesDistribution)) {
            throw new InvalidInputException(
                    "These price changes, of mean size "
                            + Numbers.format(changes.moment(Moment.SIZE))
                            + ", have no spread of sizes below 2 log points to fit. Give log changes, with 0.1 for 10%, or use rescaledTo(size).");
        }
        for (String warning : changes.warnings()) {
            all = all.withWarning(warning);
        }
        return all;
    }

    /** Each size lies between two quantiles, since a single one would often be a size that many changes share. */
    private static List<Moment> cdfOf(PriceChanges changes) {
        return Arrays.stream(SHARES)
                .map(share -> {
                    double reach = Math.min(0.01, (1 - share) / 3);
                    return (changes.moment(Moment.sizeQuantile(share - reach))
                                    + changes.moment(Moment.sizeQuantile(share + reach)))
                            / 2;
                })
                .filter(Moment.SIZE.range()::contains)
                .distinct()
                .mapToObj(Moment::shareNoLargerThan)
                .toList();
    }

    /** Returns only these of the targets, in this order, and no {@link #distribution}. */
    public Targets only(Moment first, Moment... others) {
        List<Moment> kept =
                Stream.concat(Stream.of(first), Stream.of(others)).distinct().toList();
        Map<Set<Moment>, Double> related = new HashMap<>(correlations);
        related.keySet().removeIf(pair -> !kept.containsAll(pair));
        return new Targets(kept.stream().map(this::find).toList(), related, period, warnings(), null);
    }

    /** Returns a copy in which this moment's squared miss counts {@code weight} times. See {@link #missScale}. */
    public Targets withWeight(Moment moment, double weight) {
        Target old = find(moment);
        return replace(new Target(
                moment, old.value, Range.POSITIVE.check("The weight of " + moment, weight), old.standardError));
    }

    /** Returns a copy in which this moment was measured with this standard error, in the moment's own unit. */
    public Targets withStandardError(Moment moment, double standardError) {
        Target old = find(moment);
        return replace(new Target(
                moment, old.value, old.weight, Range.POSITIVE.check("The standard error of " + moment, standardError)));
    }

    /** Returns a copy in which the sampling errors of two moments have this correlation. The default is zero. */
    public Targets withCorrelation(Moment one, Moment other, double correlation) {
        if (find(one).equals(find(other))) {
            throw new InvalidInputException("A correlation needs two moments, but both were " + one + ".");
        }
        Map<Set<Moment>, Double> more = new HashMap<>(correlations);
        more.put(
                Set.of(one, other),
                Range.closed(-1, 1).check("The correlation of " + one + " and " + other, correlation));
        return new Targets(targets, more, period, warnings(), distribution);
    }

    /** Returns a copy that was measured over this period. Only a model with the same period accepts it. */
    public Targets per(Period measured) {
        return new Targets(targets, correlations, measured, warnings(), distribution);
    }

    /** Returns a copy that carries this doubt about the data. It shows on every {@link Calibration} to these targets. */
    public Targets withWarning(String warning) {
        return new Targets(
                targets,
                correlations,
                period,
                Stream.concat(warnings().stream(), Stream.of(warning))
                        .distinct()
                        .toList(),
                distribution);
    }

    /** Returns the doubts about the data that the targets were measured in. */
    public List<String> warnings() {
        return Objects.requireNonNullElse(warnings, List.of());
    }

    /** Returns the period of measurement, or nothing if the targets take the period of whichever model gets them. */
    public Optional<Period> period() {
        return Optional.ofNullable(period);
    }

    /** Returns the targeted moments. */
    public List<Moment> moments() {
        return targets.stream().map(Target::moment).toList();
    }

    /** Returns this moment's target. */
    public double value(Moment moment) {
        return find(moment).value;
    }

    /** Returns this moment's standard error, if it has one. */
    public OptionalDouble standardError(Moment moment) {
        Double error = find(moment).standardError;
        return error == null ? OptionalDouble.empty() : OptionalDouble.of(error);
    }

    /** Returns the weight that this moment was given, if any. */
    public OptionalDouble weight(Moment moment) {
        Double weight = find(moment).weight;
        return weight == null ? OptionalDouble.empty() : OptionalDouble.of(weight);
    }

    /** Returns the distribution of price changes that is a target, if one is. */
    public Optional<PriceChanges> distribution() {
        return Optional.ofNullable(distribution);
    }

    /** Returns whether every target has a standard error. */
    public boolean hasStandardErrors() {
        return targets.stream().allMatch(target -> target.standardError != null);
    }

    /** Returns the covariance of two targets' sampling errors, or NaN if either has no standard error. */
    public double covariance(Moment one, Moment other) {
        double correlation = one.equals(other) ? 1 : correlations.getOrDefault(Set.of(one, other), 0.0);
        return correlation
                * standardError(one).orElse(Double.NaN)
                * standardError(other).orElse(Double.NaN);
    }

    /**
     * Returns the miss that adds one to the calibration's sum of squares: the standard error if every target has one,
     * and otherwise the target's own size (1 for a target of zero), over the square root of the weight. The shares of a
     * {@link #distribution} have one scale, and together count as one target.
     */
    public double missScale(Moment moment) {
        Target target = find(moment);
        double size = target.value == 0 ? 1 : Math.abs(target.value);
        double scale = hasStandardErrors() ? standardError(moment).orElseThrow() : size;
        if (describesDistribution(moment)) {
            double largest = targets.stream()
                    .filter(other -> describesDistribution(other.moment))
                    .mapToDouble(other -> Objects.requireNonNullElse(other.standardError, 1.0))
                    .max()
                    .orElseThrow();
            scale = CDF_LEEWAY * Math.sqrt(SHARES.length) * (hasStandardErrors() ? largest : 1);
        }
        return target.weight == null ? scale : scale / Math.sqrt(target.weight);
    }

    boolean describesDistribution(Moment moment) {
        return distribution != null && moment.name().equals(Moment.SHARE_NO_LARGER_THAN);
    }

    private Target find(Moment moment) {
        return targets.stream()
                .filter(target -> target.moment.equals(moment))
                .findFirst()
                .orElseThrow(() -> moment.missingFrom("these targets", moments()));
    }

    private Targets replace(Target changed) {
        return new Targets(
                targets.stream()
                        .map(target -> target.moment.equals(changed.moment) ? changed : target)
                        .toList(),
                correlations,
                period,
                warnings(),
                distribution);
    }

    @Override
    public Table toTable() {
        Table.Builder table = Table.titled(period == null ? "Targets" : "Targets (a period is a " + period + ")")
                .columns("moment", "value", "standard error", "unit");
        for (Target target : targets) {
            table.row(
                    target.moment, target.value, standardError(target.moment).orElse(Double.NaN), target.moment.unit());
        }
        warnings().forEach(warning -> table.note("Warning: " + warning));
        return table.build();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Targets that
                && targets.equals(that.targets)
                && correlations.equals(that.correlations)
                && period == that.period
                && Objects.equals(distribution, that.distribution)
                && warnings().equals(that.warnings());
    }

    @Override
    public int hashCode() {
        return Objects.hash(targets, correlations, period, warnings());
    }

    @Override
    public String toString() {
        return toTable().toString();
    }
}
