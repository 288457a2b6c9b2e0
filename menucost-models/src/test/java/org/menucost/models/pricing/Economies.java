package org.menucost.models.pricing;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import org.menucost.api.Parameter;
import org.menucost.api.ShockDistribution;
import org.menucost.models.Models;
import org.menucost.models.Shocks;

/** Random economies for properties. They are solved on a coarse grid, since an invariant holds on any. */
final class Economies {
    private Economies() {}

    static Arbitrary<PricingModel> quick() {
        return Arbitraries.longs()
                .withoutEdgeCases()
                .map(seed -> draw(new SplittableRandom(seed)).withRefinement(0.5));
    }

    private static PricingModel draw(SplittableRandom random) {
        List<ShockDistribution> shocks = List.of(
                Shocks.normal(),
                Shocks.poisson(random.nextDouble(0.5, 0.92)),
                Shocks.mixedNormal(0.9, random.nextDouble(0.05, 0.5)),
                Shocks.studentT(random.nextDouble(5, 12)),
                x -> Math.exp(-Math.exp(-x)));
        int kind = random.nextInt(3);
        return PricingModel.of(
                        AdjustmentRule.menuCost(random.nextDouble(0.006, 0.03)),
                        shocks.get(random.nextInt(shocks.size())))
                .with(Parameter.FREE_CHANCE, random.nextBoolean() ? 0 : random.nextDouble(0.1))
                .withShockSd(random.nextDouble(0.025, 0.055))
                .withPersistence(kind == 0 ? random.nextDouble(0.5, 0.95) : 1)
                .withProducts(kind == 2 ? 2 : 1)
                .with(Parameter.ELASTICITY, random.nextDouble(3, 7))
                .withTrendInflation(random.nextDouble(-0.05, 0.2))
                .withVat(random.nextDouble(0.25));
    }

    static Stream<PricingModel> karadiReiffPresets() {
        return Stream.of(
                Models.midrigan(), Models.karadiReiff(), Models.leptokurtic(), Models.golosovLucas(), Models.calvo());
    }

    static Stream<PricingModel> costainNakovPresets() {
        return Stream.of(
                Models.precautionary(),
                Models.entropyCost(),
                Models.costainNakovMenuCost(),
                Models.costainNakovCalvo(),
                Models.smoothHazard(),
                Models.woodford());
    }

    @SuppressWarnings("unchecked")
    static <T> T serialized(T value) throws IOException, ClassNotFoundException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(value);
        }
        return (T) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    }
}
