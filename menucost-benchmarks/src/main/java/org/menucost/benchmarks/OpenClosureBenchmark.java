package org.menucost.benchmarks;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.menucost.api.Moment;
import org.menucost.api.Progress;
import org.menucost.api.Targets;
import org.menucost.models.Experiments;
import org.menucost.models.Models;
import org.menucost.models.closure.Network;
import org.menucost.models.closure.NetworkExperiment;
import org.menucost.models.closure.NetworkModel;
import org.menucost.models.closure.NetworkResponse;
import org.menucost.models.closure.NetworkSteadyState;
import org.menucost.models.pricing.PricingModel;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The baseline's three economies over 150 months, and made-up networks of 6 and 66 sectors. */
@State(Scope.Benchmark)
public class OpenClosureBenchmark {
    private static final PricingModel FIRMS = Models.golosovLucas().withPersistence(1);
    private static final PricingModel UNTAXED = FIRMS.withVat(0);

    /** An economy and its shock. The steady state keeps its Jacobians, so only the first run finds them. */
    private record Case(NetworkModel model, NetworkSteadyState steady, NetworkExperiment shock) {
        Case(NetworkModel model, NetworkExperiment shock) {
            this(model, model.steadyState(), shock.withHorizon(150));
        }

        /** From the model: the steady state, the Jacobians, determinacy and the path. */
        NetworkResponse linear() {
            return model.run(shock.linearized());
        }

        NetworkResponse exact() {
            return steady.run(shock);
        }
    }

    private final Case newKeynesian = new Case(Models.newKeynesian(FIRMS), Experiments.taxShock(0.2));
    private final Case roundabout = new Case(Models.roundabout(FIRMS, 0.7), Experiments.moneySupplyShock(0.1));
    private final Case network = new Case(
            NetworkModel.of(
                    Network.of(List.of("1", "2", "3"), 0.05, 0.35, 0.6)
                            .withLinks(new double[][] {{0.2, 0.05, 0.1}, {0.25, 0.25, 0.1}, {0.05, 0.1, 0.2}}),
                    List.of(
                            UNTAXED.withMenuCost(0.005).withShockSd(0.05),
                            UNTAXED.withMenuCost(0.02).withShockSd(0.04),
                            UNTAXED.withMenuCost(0.04).withShockSd(0.03))),
            Experiments.productivityShock(-0.3).in("1"));

    @Benchmark
    public NetworkResponse newKeynesianLinear() {
        return newKeynesian.linear();
    }

    @Benchmark
    public NetworkResponse newKeynesianExact() {
        return newKeynesian.exact();
    }

    @Benchmark
    public NetworkResponse roundaboutLinear() {
        return roundabout.linear();
    }

    @Benchmark
    public NetworkResponse roundaboutExact() {
        return roundabout.exact();
    }

    @Benchmark
    public NetworkResponse networkLinear() {
        return network.linear();
    }

    @Benchmark
    public NetworkResponse networkExact() {
        return network.exact();
    }

    @Benchmark
    public NetworkResponse sixSectors() {
        return calibrateAndShock(6);
    }

    @Benchmark
    public NetworkResponse sixtySixSectors() {
        return calibrateAndShock(66);
    }

    /** Every sector buys from every other, and has a frequency of its own. A sixth of them are hit. */
    static NetworkResponse calibrateAndShock(int count) {
        List<String> names =
                IntStream.range(0, count).mapToObj(Integer::toString).toList();
        SplittableRandom random = new SplittableRandom(15);
        double[][] links = IntStream.range(0, count)
                .mapToObj(buyer -> random.doubles(count, 0, 0.9 / count).toArray())
                .toArray(double[][]::new);
        double[] shares =
                IntStream.range(0, count).mapToDouble(k -> 1.0 / count).toArray();
        return Models.network(Network.of(names, shares).withLinks(links), UNTAXED)
                .calibrateSectors(
                        name -> Targets.of(Moment.FREQUENCY, 0.1 + 0.3 * names.indexOf(name) / count)
                                .and(Moment.SIZE, 0.085),
                        Progress.NONE)
                .run(Experiments.productivityShock(-0.2)
                        .in("0", names.subList(0, count / 6).toArray(String[]::new)));
    }
}
