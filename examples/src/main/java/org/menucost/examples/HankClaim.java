package org.menucost.examples;

import static org.menucost.api.Aggregate.ASSETS;
import static org.menucost.api.Aggregate.CAPITAL;
import static org.menucost.api.Aggregate.EQUITY_PRICE;
import static org.menucost.api.Aggregate.INFLATION;
import static org.menucost.api.Aggregate.LABOUR;
import static org.menucost.api.Aggregate.MARGINAL_COST;
import static org.menucost.api.Aggregate.OUTPUT;
import static org.menucost.api.Aggregate.REAL_RATE;
import static org.menucost.api.Aggregate.WAGE;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.menucost.api.Aggregate;
import org.menucost.models.hank.HankResponse;
import org.menucost.solvers.household.Choice;
import org.menucost.solvers.household.HouseholdSection;

/**
 * A statement of Ferroni and Villa's text, as a number that must exceed another.
 *
 * @param text what they say
 * @param measure how we measure it
 * @param value the measure
 * @param bar what it must exceed
 */
record HankClaim(String text, String measure, ToDoubleFunction<HankRuns> value, ToDoubleFunction<HankRuns> bar) {
    /** The three levels of wealth in Figure 5, which the paper does not state. */
    static final List<Integer> PERCENTILES = List.of(10, 50, 90);

    static final int SUPPLY = 17;
    static final int DEMAND = 18;
    static final int AMPLIFICATION = 20;

    /** "Persistently" is taken to mean on average over five years. */
    private static final int QUARTERS = 20;
    /** "Well above" and "substantial" are taken to mean by a quarter. */
    private static final double SUBSTANTIAL = 1.25;

    static final List<HankClaim> ALL = List.of(
            risesInBoth(MARGINAL_COST),
            risesInBoth(WAGE),
            risesInBoth(LABOUR),
            risesMoreInHank(LABOUR),
            new HankClaim(
                    "productive households raise hours more",
                    "change on impact, top less bottom state, at low and middle wealth",
                    runs -> productivityGap(runs, Choice.HOURS),
                    runs -> 0),
            new HankClaim(
                    "productive households raise savings more",
                    "likewise",
                    runs -> productivityGap(runs, Choice.SAVINGS),
                    runs -> 0),
            risesPersistently(ASSETS),
            risesPersistently(EQUITY_PRICE),
            new HankClaim(
                    "equity does not rise persistently in RANK",
                    "minus the five-year mean",
                    runs -> -mean(runs.rank(), EQUITY_PRICE),
                    runs -> 0),
            risesPersistently(CAPITAL),
            new HankClaim(
                    "capital rises well above RANK's",
                    "five-year mean",
                    runs -> mean(runs.hank(), CAPITAL),
                    runs -> Math.max(0, SUBSTANTIAL * mean(runs.rank(), CAPITAL))),
            risesMoreInHank(REAL_RATE),
            risesMoreInHank(INFLATION),
            closerWhenEven(CAPITAL),
            closerWhenEven(INFLATION),
            closerWhenEven(REAL_RATE),
            new HankClaim(
                    "the shock acts like supply in RANK",
                    "prices rise and output falls: the smaller five-year mean",
                    runs -> Math.min(mean(runs.rank(), INFLATION), -mean(runs.rank(), OUTPUT)),
                    runs -> 0),
            new HankClaim(
                    "the shock acts like demand in HANK",
                    "prices and output rise: the smaller five-year mean",
                    runs -> Math.min(mean(runs.hank(), INFLATION), mean(runs.hank(), OUTPUT)),
                    runs -> 0),
            new HankClaim(
                    "real effects are sizable in both",
                    "the smaller absolute impact on output",
                    runs -> Math.min(Math.abs(impact(runs.hank(), OUTPUT)), Math.abs(impact(runs.rank(), OUTPUT))),
                    runs -> 0.1),
            new HankClaim(
                    "HANK amplifies substantially",
                    "five-year root mean square of output, over RANK's",
                    HankClaim::amplification,
                    runs -> SUBSTANTIAL));

    /** Returns the claim with this number, from 1, as these runs bear on it. */
    static Claim numbered(int number, HankRuns runs, Cause cause) {
        HankClaim claim = ALL.get(number - 1);
        return new Claim(
                number + ". " + claim.text,
                claim.measure,
                claim.value.applyAsDouble(runs),
                claim.bar.applyAsDouble(runs),
                cause);
    }

    /** Returns the numbers of the claims that hold. */
    static List<Integer> holding(HankRuns runs) {
        return IntStream.rangeClosed(1, ALL.size())
                .filter(number -> numbered(number, runs, Cause.UNKNOWN).agrees())
                .boxed()
                .toList();
    }

    /**
     * Counts them with supply and demand judged on impact, by whether output and inflation move apart or together. Claim 3 makes
     * output rise on impact, so claim 17 can then hold beside it only if prices fall, where the text speaks of their increase.
     */
    static long countOnImpact(HankRuns runs) {
        return holding(runs).stream()
                        .filter(number -> number != SUPPLY && number != DEMAND)
                        .count()
                + (impact(runs.rank(), OUTPUT) * impact(runs.rank(), INFLATION) < 0 ? 1 : 0)
                + (impact(runs.hank(), OUTPUT) * impact(runs.hank(), INFLATION) > 0 ? 1 : 0);
    }

    private static HankClaim risesInBoth(Aggregate series) {
        return new HankClaim(
                series + " rises in both models",
                "the smaller impact",
                runs -> Math.min(impact(runs.hank(), series), impact(runs.rank(), series)),
                runs -> 0);
    }

    private static HankClaim risesMoreInHank(Aggregate series) {
        return new HankClaim(
                series + " rises, by more in HANK",
                "impact",
                runs -> impact(runs.hank(), series),
                runs -> Math.max(0, impact(runs.rank(), series)));
    }

    private static HankClaim risesPersistently(Aggregate series) {
        return new HankClaim(
                "a lasting rise in " + series + " in HANK",
                "five-year mean",
                runs -> mean(runs.hank(), series),
                runs -> 0);
    }

    private static HankClaim closerWhenEven(Aggregate series) {
        return new HankClaim(
                "even shares bring " + series + " closer to RANK's",
                "distance to RANK, against that with even shares",
                runs -> distance(runs.hank().path(series), runs.rank().path(series)),
                runs -> distance(runs.even().path(series), runs.rank().path(series)));
    }

    static double impact(HankResponse response, Aggregate series) {
        return 100 * response.path(series)[0];
    }

    static double amplification(HankRuns runs) {
        double[] zero = new double[QUARTERS];
        return distance(runs.hank().path(OUTPUT), zero) / distance(runs.rank().path(OUTPUT), zero);
    }

    private static double mean(HankResponse response, Aggregate series) {
        return 100 * Arrays.stream(response.path(series)).limit(QUARTERS).sum() / QUARTERS;
    }

    private static double distance(double[] one, double[] other) {
        return 100
                * Math.sqrt(IntStream.range(0, QUARTERS)
                                .mapToDouble(t -> Math.pow(one[t] - other[t], 2))
                                .sum()
                        / QUARTERS);
    }

    /** Compares changes, because in levels the productive work and save more with or without the shock. */
    private static double productivityGap(HankRuns runs, Choice choice) {
        HouseholdSection steady = runs.hank().steadyState().crossSection();
        HouseholdSection impact = runs.hank().crossSection(0);
        int top = steady.productivityLevels().length - 1;
        return PERCENTILES.subList(0, 2).stream()
                .mapToDouble(percentile -> steady.wealthQuantile(percentile / 100.0))
                .map(wealth -> (impact.policy(choice, top, wealth) - steady.policy(choice, top, wealth))
                        - (impact.policy(choice, 0, wealth) - steady.policy(choice, 0, wealth)))
                .min()
                .orElseThrow();
    }
}
