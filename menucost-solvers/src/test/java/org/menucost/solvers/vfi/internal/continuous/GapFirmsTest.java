package org.menucost.solvers.vfi.internal.continuous;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.menucost.api.Moment;
import org.menucost.solvers.grid.Innovation;
import org.menucost.solvers.grid.ShockShape;
import org.menucost.solvers.vfi.ResetRule;
import org.menucost.solvers.vfi.internal.Census;
import org.menucost.solvers.vfi.internal.Conditions;
import org.menucost.solvers.vfi.internal.FirmPanel;
import org.menucost.solvers.vfi.internal.Policy;
import org.menucost.solvers.vfi.internal.PriceSetters;
import org.menucost.solvers.vfi.internal.SteadyFirms;
import org.menucost.solvers.vfi.internal.Tent;
import org.menucost.solvers.vfi.internal.Totals;

/** One period of firms with continuous prices, against closed forms and the identities that link its parts. */
class GapFirmsTest {
    private static final double STEP = 0.002;
    private static final double THETA = 5;
    private static final double DISCOUNT = 0.997;
    private static final double TREND = 0.004;
    private static final ShockShape NORMAL = ShockShape.of(new NormalDistribution()::cumulativeProbability);
    private static final ShockShape TWO_POINTS = ShockShape.of(x -> x < -1 ? 0 : x < 1 ? 0.5 : 1);

    /** No shock, a shock narrower than a row, one of a few rows, a wide one, and two atoms. */
    private static final Innovation MIXTURE = new Innovation(List.of(
            new Innovation.Part(0.5, 0, NORMAL),
            new Innovation.Part(0.1, 0.001, NORMAL),
            new Innovation.Part(0.15, 0.006, NORMAL),
            new Innovation.Part(0.15, 0.04, NORMAL),
            new Innovation.Part(0.1, 0.013, TWO_POINTS)));

    private static GapProcess.Basics basics(Innovation innovation, boolean hasEdge) {
        return new GapProcess.Basics(innovation, THETA, STEP, 1, hasEdge);
    }

    private static GapKind kind(GapProcess process, int columns, int rows, ResetRule rule, double tent) {
        return new GapKind(
                process, Window.of(columns, column -> -rows, column -> rows + 1), rule, DISCOUNT, new Tent(tent, 1));
    }

    static Stream<GapKind> kinds() {
        ResetRule rule = ResetRule.threshold(0.01, 0.02);
        double[] levels =
                IntStream.rangeClosed(-12, 12).mapToDouble(k -> 0.025 * k).toArray();
        return Stream.of(
                kind(new RandomWalk(basics(MIXTURE, true)), 1, 60, rule, 1),
                kind(new PairedWalk(basics(MIXTURE, true), 40, 0.01, 0.6, 1.1), 16, 60, rule, 1),
                kind(new MeanReversion(basics(MIXTURE, true), levels, 0.9), levels.length, 80, rule, 1));
    }

    private static Conditions steady(GapKind kind) {
        double scale = 1 / kind.flexible(0).revenue();
        return new Conditions(scale, scale, TREND, TREND);
    }

    private record Solved(
            PriceSetters firms, Conditions now, double[] value, double[] mass, Policy policy, Totals totals) {
        static Solved of(GapKind kind) {
            PriceSetters firms = kind.firms();
            double[] value = new double[kind.nodes().size()];
            double[] mass = new double[value.length];
            SteadyFirms solver = new SteadyFirms(kind, firms, steady(kind), value, mass);
            Totals totals = solver.solve(steady(kind), 1e-13, 1e-11);
            return new Solved(firms, steady(kind), value, mass, solver.policy(), totals);
        }
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void theTransposeGivesTheSameTotalsAsTheLawOfMotion(GapKind kind) {
        Solved solved = Solved.of(kind);
        SplittableRandom random = new SplittableRandom(1);
        double[] mass = random.doubles(solved.mass.length).toArray();
        double[] nextWorth = random.doubles(mass.length).toArray();
        for (double erosion : new double[] {TREND, 0.0047, -0.03}) {
            Conditions now = solved.now.withErosion(erosion);
            double[] next = new double[mass.length];
            double[] worth = new double[mass.length];
            Totals totals = solved.firms.forward(now, solved.policy, mass, next);
            solved.firms.transpose(now, solved.policy, nextWorth, new Totals(1, 2, 3, 4), worth);
            assertThat(solved.firms.mean(mass, worth))
                    .isCloseTo(
                            solved.firms.mean(next, nextWorth)
                                    + totals.revenue()
                                    + 2 * totals.price()
                                    + 3 * totals.resets()
                                    + 4 * totals.desiredChange(),
                            withinPercentage(1e-9));
        }
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void theCensusFindsEveryFirmAndChangesThatMakeUpForInflation(GapKind kind) {
        Solved solved = Solved.of(kind);
        Census census = solved.firms.census(solved.now, solved.policy, solved.mass);
        assertThat(census.desiredChanges().total()).isCloseTo(1, within(1e-9));
        assertThat(census.resets()).isCloseTo(solved.totals.resets(), within(1e-9));
        assertThat(census.resets() * census.changes(0).distribution().moment(Moment.MEAN_CHANGE))
                .isCloseTo(TREND, within(1e-7));
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void simulatedFirmsResetAsOftenAsTheMass(GapKind kind) {
        Solved solved = Solved.of(kind);
        FirmPanel panel = solved.firms.sample(solved.mass, 10_000, new SplittableRandom(2));
        int[] resets = {0};
        for (int period = 0; period < 60; period++) {
            panel.advance(solved.now, solved.policy, (firm, change, spread) -> resets[0]++);
        }
        assertThat(resets[0] / 600_000.0).isCloseTo(solved.totals.resets(), withinPercentage(1.5));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.0007, 0.004, -0.0213})
    void aPeriodMovesGapsByTheErosionAndAddsTheVarianceOfTheShocks(double erosion) {
        GapKind kind = kind(new RandomWalk(basics(MIXTURE, false)), 1, 200, ResetRule.smooth(gain -> 0.1), 0);
        double[] mass = new double[kind.nodes().size()];
        mass[200] = 1;
        double[] moved = new double[mass.length];
        kind.firms().push(steady(kind).withErosion(erosion), mass, moved);
        IntToDoubleFunction moment = power -> IntStream.range(0, moved.length)
                .mapToDouble(node -> moved[node] * Math.pow((node - 200) * STEP + erosion, power))
                .sum();
        assertThat(moment.applyAsDouble(0)).isCloseTo(1, within(1e-12));
        assertThat(moment.applyAsDouble(1)).isCloseTo(0, within(1e-9));
        assertThat(Math.sqrt(moment.applyAsDouble(2))).isCloseTo(MIXTURE.sd(), withinPercentage(0.05));
    }

    @Test
    void calvoFirmsResetToTheTextbookPrice() {
        double rate = 0.3;
        double sd = 0.02;
        Innovation normal = new Innovation(List.of(new Innovation.Part(1, sd, NORMAL)));
        Solved solved =
                Solved.of(kind(new RandomWalk(basics(normal, false)), 1, 300, ResetRule.smooth(gain -> rate), 0));
        DoubleUnaryOperator presentValue =
                power -> 1 / (1 - DISCOUNT * (1 - rate) * Math.exp(power * TREND + power * power * sd * sd / 2));
        assertThat(solved.policy.resetPrice[0])
                .isCloseTo(
                        Math.log(THETA
                                / (THETA - 1)
                                * presentValue.applyAsDouble(THETA)
                                / presentValue.applyAsDouble(THETA - 1)),
                        within(1e-6));
    }

    /** Sheshinski and Weiss: with a loss of c x², the band is (6 k π / c)^(1/3) wide. */
    @Test
    void withoutShocksPricesLastAsLongAsInflationTakesToCrossTheBand() {
        double cost = 0.05;
        Solved solved =
                Solved.of(kind(new RandomWalk(basics(Innovation.NONE, true)), 1, 100, ResetRule.threshold(cost, 0), 1));
        assertThat(solved.totals.resets())
                .isCloseTo(TREND / Math.cbrt(6 * cost * TREND / ((THETA - 1) / 2)), withinPercentage(1));
    }

    @Test
    void theShareOfResetsHasNoKinkAsTheEdgeCrossesNodes() {
        Innovation normal = new Innovation(List.of(new Innovation.Part(1, 0.01, NORMAL)));
        double[] resets = IntStream.range(0, 25)
                .mapToDouble(k -> Solved.of(kind(
                                new RandomWalk(basics(normal, true)),
                                1,
                                60,
                                ResetRule.threshold(0.01 * Math.exp(0.02 * k), 0),
                                0))
                        .totals
                        .resets())
                .toArray();
        for (int k = 1; k < resets.length - 1; k++) {
            assertThat((resets[k + 1] - resets[k]) / (resets[k] - resets[k - 1]))
                    .isBetween(0.98, 1.0);
        }
    }

    @Test
    void aLandingPeaksBetweenRowsAndKeepsItsMean() {
        Landing landing = new Landing(Window.of(1, column -> -20, column -> 21), 0, 3, false);
        double value = landing.choose(
                IntStream.rangeClosed(-20, 20)
                        .mapToDouble(row -> -Math.pow(row - 2.3, 2))
                        .toArray(),
                -20,
                20);
        assertThat(landing.row()).isCloseTo(2.3, within(1e-12));
        assertThat(value + landing.shortfall()).isCloseTo(0, within(1e-12));
        assertThat(landing.mean(
                        2.3, IntStream.rangeClosed(-20, 20).asDoubleStream().toArray()))
                .isCloseTo(2.3, within(1e-12));
    }

    @Test
    void anAtomInACdfIsSplitFromTheRest() {
        ShockShape shape =
                ShockShape.of(x -> 0.3 * new NormalDistribution().cumulativeProbability(x) + (x < 0 ? 0 : 0.7));
        List<Draw> draws = Draw.of(new Innovation.Part(1, 0.04, shape));
        assertThat(draws).extracting(Draw::isAtom).containsExactly(true, false);
        assertThat(draws.get(0).chance()).isCloseTo(0.7, within(1e-5));
        assertThat(draws.get(0).mean()).isZero();
        assertThat(draws.get(1).sd()).isCloseTo(0.04 / Math.sqrt(0.3), withinPercentage(0.01));
    }
}
