package org.menucost.models.closure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.menucost.models.closure.NetworkModelTest.CHAIN;
import static org.menucost.models.closure.NetworkModelTest.FIRMS;
import static org.menucost.models.closure.NetworkModelTest.firstYear;

import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.menucost.api.Aggregate;
import org.menucost.api.Parameter;
import org.menucost.models.Experiments;
import org.menucost.models.Models;
import org.menucost.models.pricing.AdjustmentRule;
import org.menucost.models.pricing.FirmBlock;
import org.menucost.solvers.equations.Equations;
import org.menucost.solvers.equations.PerfectForesight;
import org.menucost.solvers.equations.Trajectory;

class NetworkPropertiesTest {
    private static NetworkModel ruled(NetworkModel model, boolean money) {
        return model.withPolicy(money ? MonetaryPolicy.MONEY : MonetaryPolicy.TAYLOR_RULE);
    }

    /** Income is added up from the firms' own distributions, which no equation of the closure does. */
    @Property(tries = 4, seed = "15")
    void theHouseholdsBudgetHoldsUnasked(
            @ForAll @DoubleRange(min = -0.2, max = 0.2) double size, @ForAll boolean money) {
        NetworkResponse response = ruled(Models.network(CHAIN, FIRMS), money)
                .run(Experiments.productivityShock(size).in("goods"));
        Trajectory path = response.trajectory();
        double theta = FIRMS.parameter(Parameter.ELASTICITY);
        FirmBlock firms = FirmBlock.of(FIRMS);
        double marginalCost = firms.steadyState().realWage();
        double income = path.path("hours * exp(w + n)")[1];
        for (int k = 1; k <= 3; k++) {
            var prices = response.sector(CHAIN.sectors().get(k - 1)).at(1);
            var nodes = prices.nodes();
            double cost = marginalCost * Math.exp(path.path("cost_" + k)[1]);
            double sales = path.path("sales_" + k + " * exp(s_" + k + ")")[1];
            for (int node = 0; node < nodes.rows().size(); node++) {
                double p = nodes.numbers("price")[node];
                double mass = nodes.numbers("kept")[node] + nodes.numbers("reset")[node];
                income += sales * mass * Math.exp(-theta * p) * (Math.exp(p) - cost);
            }
            income -= path.path("sales_" + k + " * exp(w)")[1]
                    * FIRMS.parameter(Parameter.MENU_COST)
                    * prices.resetFrequency();
        }
        assertThat(income).isCloseTo(path.path("exp(c)")[1], within(1e-5));
    }

    @Property(tries = 4, seed = "15")
    void identicalSectorsAreOne(
            @ForAll @DoubleRange(min = 0.05, max = 0.95) double share,
            @ForAll @DoubleRange(max = 0.7) double materials,
            @ForAll boolean money) {
        Network two = Network.of(List.of("a", "b"), share, 1 - share).withMaterials(materials);
        NetworkExperiment shock = Experiments.taxShock(0.1);
        NetworkResponse split = ruled(Models.network(two, FIRMS), money).run(shock);
        NetworkResponse one = ruled(Models.newKeynesian(FIRMS), money)
                .with(NetworkParameters.MATERIALS, materials)
                .run(shock);
        for (Aggregate series : one.aggregates()) {
            assertThat(firstYear(split.path(series))).containsExactly(firstYear(one.path(series)), within(1e-6));
        }
    }

    @Property(tries = 4, seed = "15")
    void doublingTheHorizonChangesNothing(
            @ForAll @DoubleRange(min = 0.5, max = 0.93) double persistence,
            @ForAll boolean lasts,
            @ForAll boolean money) {
        NetworkSteadyState steady = ruled(Models.network(CHAIN, FIRMS), money).steadyState();
        NetworkExperiment shock =
                Experiments.productivityShock(-0.15).in("crude oil").fading(lasts ? 1 : persistence);
        NetworkResponse usual = steady.run(shock);
        NetworkResponse longer = steady.run(shock.withHorizon(2 * usual.horizon()));
        for (Aggregate series : usual.aggregates()) {
            assertThat(firstYear(usual.path(series))).containsExactly(firstYear(longer.path(series)), within(2e-6));
        }
    }

    /** The textbook's recursions, where quality shocks scale the chance of keeping a price by E exp(−j ε). */
    @Property(tries = 3, seed = "15")
    void calvoFirmsObeyTheTextbook(
            @ForAll @DoubleRange(min = 0.12, max = 0.5) double rate,
            @ForAll @DoubleRange(min = -0.08, max = 0.08) double size) {
        Equations textbook = Equations.named("Calvo")
                .parameter("lambda", rate)
                .parameters("theta = 5, beta = 0.96^(1/12), trend = 0.042 / 12, sd = 0.02")
                .logVariables("C", "W", "P", "R", "K", "F", "D")
                .variables("i", "z")
                .shocks("e")
                .where("keep1 = (1 - lambda) * exp((theta - 1)^2 * sd^2 / 2)")
                .where("keep2 = (1 - lambda) * exp(theta^2 * sd^2 / 2)")
                .where("M = beta * (C / C(+1))^2")
                .where("P0 = exp(trend)")
                .where("R0 = ((1 - keep1 * P0^(theta - 1)) / lambda)^(1 / (1 - theta))")
                .where(
                        "W0 = R0 * (theta - 1) / theta * (1 - beta * keep2 * P0^theta) / (1 - beta * keep1 * P0^(theta - 1))")
                .where("D0 = lambda * R0^(-theta) / (1 - keep2 * P0^theta)")
                .equations("""
                        K = C * W / exp(z) + M * keep2 * P(+1)^theta * K(+1)
                        F = C + M * keep1 * P(+1)^(theta - 1) * F(+1)
                        R = theta / (theta - 1) * K / F
                        1 = lambda * R^(1 - theta) + keep1 * P^(theta - 1)
                        D = lambda * R^(-theta) + keep2 * P^theta * D(-1)
                        W = W0 * C^3 * D / D0 / exp(z)
                        i = log(P(+1) / P0 * beta / M)
                        i = 0.9 * i(-1) + 0.1 * 1.5 * log(P / P0)
                        z = 0.9 * z(-1) + e
                        """)
                .steadyState("""
                        C = 1
                        W = W0
                        P = P0
                        R = R0
                        D = D0
                        K = W0 / (1 - beta * keep2 * P0^theta)
                        F = 1 / (1 - beta * keep1 * P0^(theta - 1))
                        i = 0
                        z = 0
                        """)
                .build();
        Trajectory expected = PerfectForesight.of(textbook)
                .withHorizon(300)
                .withShock("e", size)
                .solve();
        NetworkResponse found = Models.newKeynesian(FIRMS.withRule(AdjustmentRule.calvo(rate))
                        .withShockSd(0.02)
                        .withVat(0))
                .run(Experiments.productivityShock(size));
        Map.of("log_C", Aggregate.OUTPUT, "log_P", Aggregate.INFLATION, "log_D", Aggregate.PRICE_DISPERSION)
                .forEach((name, series) -> assertThat(firstYear(found.path(series)))
                        .containsExactly(firstYear(expected.deviation(name)), within(1e-9 + 2e-4 * Math.abs(size))));
    }
}
