package org.menucost.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Moment;
import org.menucost.api.Parameter;
import org.menucost.api.Period;
import org.menucost.models.pricing.AdjustmentRule;
import org.menucost.models.pricing.PhillipsCurve;
import org.menucost.models.pricing.PricingModel;
import org.menucost.solvers.dynare.DynareFile;
import org.menucost.solvers.equations.Equations;
import org.menucost.solvers.equations.PerfectForesight;
import org.menucost.solvers.equations.Trajectory;
import org.menucost.solvers.perturbation.Perturbation;
import org.menucost.solvers.sequence.DeterminacyException;

class PricingSwapTest {
    private static final int PERIODS = 24;

    /** Calvo firms whose quality has normal shocks of size sd, so that the file and the block are the same economy. */
    private static final String NONLINEAR = """
            var C N W R Pi MC S reset costs sales v a logP;  varexo e_v e_a;
            parameters beta theta eps phi sd target;
            beta = 0.99;  theta = 0.7;  eps = 5;  phi = 1.5;  sd = 0.02;  target = TARGET;
            model;
              # sdf = beta * (C / C(+1))^2;
              # stale = Pi^eps * exp((eps * sd)^2 / 2);
              W = C^2 * N;
              1 = sdf * R / Pi(+1);
              R = max(1, target / beta * (Pi / target)^phi * exp(v));
              MC = W / exp(a);
              [name = 'resources']  C * S = exp(a) * N;
              v = 0.5 * v(-1) + e_v;
              a = 0.8 * a(-1) + e_a;
              [name = 'level']  logP = logP(-1) + log(Pi);
              [name = 'index']  1 = theta * Pi^(eps - 1) * exp(((eps - 1) * sd)^2 / 2) + (1 - theta) * reset^(1 - eps);
              [name = 'reset']  reset = eps / (eps - 1) * costs / sales;
              [name = 'costs']  costs = C * MC + theta * sdf * Pi(+1)^eps * exp((eps * sd)^2 / 2) * costs(+1);
              [name = 'sales']  sales = C + theta * sdf * Pi(+1)^(eps - 1) * exp(((eps - 1) * sd)^2 / 2) * sales(+1);
              [name = 'dispersion']  S = (1 - theta) * reset^(-eps) + theta * stale * S(-1);
            end;
            initval;  C = 0.93;  N = 0.93;  W = 0.8;  R = target / beta;  Pi = target;  MC = 0.8;  S = 1;  reset = 1;  costs = 2.4;  sales = 3;  end;
            shocks;  var e_v;  stderr 0.0025;  var e_a;  stderr 0.01;  end;
            """;

    /** In percent, with indexation, a cost push, a price level and technology that follows a random walk. */
    private static final DynareFile LINEAR = DynareFile.parse("linear", """
            var y pi i mc a v u p;  varexo e_v e_a e_u;  parameters beta theta iota phi;
            beta = 0.99;  theta = 0.7;  iota = 0.3;  phi = 1.5;
            model(linear);
              # kappa = (1 - theta) * (1 - beta * theta) / theta;
              y = y(+1) - (i - pi(+1));
              i = 0.7 * i(-1) + 0.3 * phi * pi + v;
              mc = 2 * (y - a);
              [name = 'Phillips']  pi - iota * pi(-1) = beta * (pi(+1) - iota * pi) + kappa * (mc + u);
              a = a(-1) + e_a;
              v = 0.5 * v(-1) + e_v;
              u = 0.6 * u(-1) + e_u;
              p = p(-1) + pi;
            end;
            """);

    private static final String INPUTS =
            "inflation = log(Pi) \n cost = log(MC) \n demand = log(C) \n discount = log(sdf)";
    private static final String[] CALVO = {"index", "reset", "costs", "sales", "dispersion"};
    private static final PricingModel MENU_COST =
            quarterly(Models.golosovLucas().withPersistence(1));

    private static PricingModel quarterly(PricingModel model) {
        return model.withPeriod(Period.QUARTER)
                .withTrendInflation(0)
                .with(Parameter.DISCOUNT_FACTOR, Math.pow(0.99, 4));
    }

    private static PricingModel calvo(double stickiness, double sd) {
        return quarterly(Models.calvo().withPersistence(1))
                .withRule(AdjustmentRule.calvo(1 - stickiness))
                .withShockSd(sd);
    }

    private static DynareFile nonlinear(double annualTrend) {
        return DynareFile.parse("nonlinear", NONLINEAR.replace("TARGET", "exp(" + annualTrend / 4 + ")"));
    }

    private static PricingSwap swap(DynareFile file) {
        return PricingSwap.of(file, Period.QUARTER)
                .replacing(CALVO)
                .where(INPUTS)
                .where("dispersion = log(S)")
                .withHorizon(100);
    }

    private static PricingSwap linearSwap(String cost) {
        return PricingSwap.of(LINEAR, Period.QUARTER)
                .replacing("Phillips")
                .where("inflation = (pi - iota * pi(-1)) / 100 \n cost = " + cost)
                .withHorizon(100);
    }

    private static void assertClose(
            Trajectory path, Function<String, double[]> expected, double share, String... names) {
        for (String name : names) {
            double[] own = Arrays.copyOf(expected.apply(name), PERIODS);
            double peak = Arrays.stream(own).map(Math::abs).max().orElseThrow();
            assertThat(peak).as(name).isPositive();
            assertThat(path.deviation(name)).as(name).containsExactly(own, within(share * peak));
        }
    }

    private static Function<String, double[]> firstOrder(Equations equations, String shock, double size) {
        return Perturbation.ofOrder(1).solve(equations).impulseResponse(shock, size, PERIODS)::path;
    }

    @ParameterizedTest
    @CsvSource({"0, e_v, -8", "0, e_a, -10", "0, e_a, 4", "0, e_v, 1e-3", "0.03, e_v, -8"})
    void calvoFirmsGiveBackANonlinearFile(double trend, String shock, double size) {
        DynareFile file = nonlinear(trend);
        Trajectory own =
                PerfectForesight.of(file.equations()).withShock(shock, size).solve();
        Trajectory path = (trend == 0 ? swap(file) : swap(file).replacing("level"))
                .with(calvo(0.7, 0.02).withTrendInflation(trend))
                .run(shock, size, PERIODS);
        assertClose(path, own::deviation, 1e-4, "C", "N", "Pi", "R", "S", trend == 0 ? "logP" : "W");
        assertThat(path.path("frequency")[0]).isCloseTo(0.3, within(1e-6));
        assertThat(path.path("R")[0] < 1 + 1e-8).as("at the lower bound").isEqualTo(size == 4);
    }

    @ParameterizedTest
    @ValueSource(strings = {"e_v", "e_a", "e_u"})
    void calvoFirmsGiveBackALinearFile(String shock) {
        Trajectory path = linearSwap("(mc + u) / 100").with(calvo(0.7, 0.001)).run(shock, 1, PERIODS);
        assertClose(
                path,
                firstOrder(LINEAR.equations(), shock, 1),
                3e-4,
                shock.equals("e_a") ? new String[] {"y"} : new String[] {"y", "pi", "i", "p"});
    }

    @Test
    void aLinearFileGetsTheGeneralizedPhillipsCurve() {
        Trajectory path = linearSwap("(mc + u) / 100").with(MENU_COST).run("e_v", 1, 60);
        double[][] curve = MENU_COST.run(PhillipsCurve.over(60)).matrix();
        double[] cost = path.path("mc");
        double[] inflation = new double[PERIODS];
        for (int t = 0; t < PERIODS; t++) {
            for (int s = 0; s < cost.length; s++) {
                inflation[t] += curve[t][s] * cost[s];
            }
        }
        assertThat(Arrays.copyOf(path.path("pi - iota * pi(-1)"), PERIODS))
                .containsExactly(inflation, within(0.01 * Math.abs(inflation[0])));
    }

    @Test
    void aLargeShockRaisesTheFrequencyAndATinyOneIsLinear() throws IOException, ClassNotFoundException {
        SwappedModel model = stored(swap(nonlinear(0)).with(MENU_COST));
        SwappedModel linear = swap(nonlinear(0)).linearized().with(MENU_COST);
        assertClose(
                model.run("e_v", -1e-3, PERIODS),
                linear.run("e_v", -1e-3, PERIODS)::deviation,
                1e-3,
                "C",
                "Pi",
                "logP");
        Trajectory large = model.run("e_v", -40, PERIODS);
        assertThat(large.steadyState().value("frequency"))
                .isCloseTo(MENU_COST.steadyState().moment(Moment.FREQUENCY), within(1e-6));
        assertThat(large.deviation("frequency")[0]).isGreaterThan(0.1);
        assertThat(large.deviation("C")[0])
                .isLessThan(0.95 * linear.run("e_v", -40, 1).deviation("C")[0]);
        assertThat(model.firmsAfter(Map.of("e_v", new double[] {-40}), 2).get(0).moment(Moment.FREQUENCY))
                .isCloseTo(large.path("frequency")[0], within(1e-6));
        assertThat(model.toString()).contains("firms' cost").doesNotContain("reset");
    }

    private static SwappedModel stored(SwappedModel model) throws IOException, ClassNotFoundException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(model);
        }
        return (SwappedModel) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    }

    @Test
    void repricingCanUseResources() {
        Trajectory path = swap(nonlinear(0))
                .replacing("resources")
                .where("repricing = exp(a) * N / (C * S) - 1")
                .with(MENU_COST)
                .run("e_v", -40, PERIODS);
        double[] waste = path.path("exp(a) * N / (C * S) - 1");
        double[] extra = path.deviation("frequency");
        assertThat(waste[0]).isGreaterThan(1e-4);
        assertThat(waste[1] / extra[1]).isCloseTo(waste[0] / extra[0], within(1e-6));
    }

    private static void assertRefused(ThrowingCallable call, String... words) {
        assertThatThrownBy(call).isInstanceOf(InvalidInputException.class).hasMessageContainingAll(words);
    }

    @Test
    void firmsOfAnotherEconomyAreRefused() {
        PricingSwap swap = swap(nonlinear(0));
        assertRefused(() -> swap.with(Models.golosovLucas()), "quarter", "month", "withPeriod(Period.QUARTER)");
        assertRefused(() -> swap.with(MENU_COST.withTrendInflation(0.04)), "withTrendInflation(0.0000)");
        assertRefused(() -> swap.with(MENU_COST.with(Parameter.DISCOUNT_FACTOR, 0.99)), "DISCOUNT_FACTOR, 0.9606");
        assertRefused(
                () -> swap(nonlinear(0.04)).with(MENU_COST.withTrendInflation(0.04)), "[logP]", "drift", "replacing()");
    }

    @Test
    void anIncompleteSwapIsRefused() {
        PricingSwap bare = PricingSwap.of(nonlinear(0), Period.QUARTER);
        PricingSwap named = bare.replacing(CALVO);
        assertRefused(() -> bare.where(INPUTS).with(MENU_COST), "replacing()", "dispersion");
        assertRefused(() -> named.where("cost = log(MC)").with(MENU_COST), "inflation = ...");
        assertRefused(() -> named.where("output = C"), "output = C", "demand");
        assertRefused(() -> named.where(INPUTS).where("cost = W"), "cost", "twice");
        assertRefused(() -> named.where(INPUTS).replacing("calvo").with(MENU_COST), "no equation \"calvo\"");
        assertRefused(() -> named.where(INPUTS).with(MENU_COST), "lacks 2", "Give the dispersion");
        assertRefused(
                () -> bare.replacing("index")
                        .where(INPUTS)
                        .where("dispersion = log(S)")
                        .with(MENU_COST),
                "lacks 1");
        assertRefused(() -> named.where("inflation = Pi \n cost = log(MC)").with(MENU_COST), "inflation = Pi", "log");
        assertRefused(() -> swap(nonlinear(0)).where("menu = log(wage)").with(MENU_COST), "menu", "\"wage\"");
        assertRefused(() -> swap(nonlinear(0)).where("menu = log(reset)").with(MENU_COST), "lacks 3", "out of where()");
        assertRefused(() -> linearSwap("mc / 100").with(MENU_COST).run("e_u", 1, 4), "e_u", "moves nothing");
    }

    @Test
    void aPassiveRuleIsIndeterminate() {
        PricingSwap swap = PricingSwap.of(LINEAR.equations().with("phi", 0.8), Period.QUARTER)
                .linearized()
                .replacing("Phillips")
                .where("inflation = pi / 100 \n cost = mc / 100");
        assertThatThrownBy(() -> swap.with(MENU_COST).run("e_v", 1, 4)).isInstanceOf(DeterminacyException.class);
    }

    private static DynareFile published(String name) {
        String folder = System.getProperty("mods", "");
        assumeTrue(!folder.isBlank(), "Pass -Dmods=DIR, a checkout of DSGE_mod, to run this test.");
        return DynareFile.read(Path.of(folder, name + ".mod"));
    }

    @Test
    void calvoFirmsGiveBackGalisNonlinearModel() {
        Equations file = published("Gali_2015/Gali_2015_chapter_3_nonlinear").equations();
        for (double alpha : new double[] {0, 0.25}) {
            // With decreasing returns the two agree only to first order.
            double size = alpha == 0 ? 8 : 0.01;
            Equations equations = file.with("alppha", alpha);
            Trajectory path = PricingSwap.of(equations, Period.QUARTER)
                    .replacing("LOM prices, eq. (7)", "LOM price dispersion", "FOC price setting")
                    .replacing("Auxiliary price setting recursion 1", "Auxiliary price setting recursion 2")
                    .where("""
                            inflation  = log(Pi)
                            cost       = (1 - alppha) / (1 - alppha + alppha * epsilon) * log(MC)
                            demand     = log(Y)
                            discount   = log(Q * Pi(+1))
                            dispersion = log(S)
                            """)
                    .with(calvo(0.75, 0.001).with(Parameter.ELASTICITY, 9))
                    .run("eps_m", size, PERIODS);
            Trajectory own =
                    PerfectForesight.of(equations).withShock("eps_m", size).solve();
            assertClose(path, own::deviation, 2e-3, "Y", "Pi", "R", "P");
        }
    }

    @Test
    void calvoFirmsGiveBackGalisLinearModel() {
        DynareFile file = published("Gali_2015/Gali_2015_chapter_3");
        Trajectory path = PricingSwap.of(file, Period.QUARTER)
                .replacing("New Keynesian Phillips Curve eq. (22)")
                .where("inflation = pi / 100 \n cost = -Omega * mu_hat / 100")
                .with(calvo(0.75, 0.001))
                .run("eps_nu", 1, PERIODS);
        assertClose(path, firstOrder(file.equations(), "eps_nu", 1), 1e-3, "y", "pi", "i", "p", "m_nominal");
    }

    @Test
    void calvoFirmsGiveBackSmetsAndWouters() {
        DynareFile file = published("Smets_Wouters_2007/Smets_Wouters_2007_45");
        Equations equations = file.equations();
        double discount = Math.pow(equations.steadyState().value("cbetabar * cgamma"), 4);
        SwappedModel model = PricingSwap.of(file, Period.QUARTER)
                .replacing("New Keynesian Phillips Curve, SW Equation (10)")
                .where("inflation = (pinf - cindp * pinf(-1)) / 100")
                .where("cost = (mc / ((cfc - 1) * curvp + 1) + spinf * (1 + cbetabar * cgamma * cindp) * cprobp"
                        + " / ((1 - cprobp) * (1 - cbetabar * cgamma * cprobp))) / 100")
                .with(calvo(equations.parameter("cprobp"), 0.001).with(Parameter.DISCOUNT_FACTOR, discount));
        for (String shock : List.of("ea", "eb", "eg", "eqs", "em", "epinf", "ew")) {
            assertClose(model.run(shock, 1, PERIODS), firstOrder(equations, shock, 1), 1e-3, "y", "pinf", "r", "w");
        }
    }
}
