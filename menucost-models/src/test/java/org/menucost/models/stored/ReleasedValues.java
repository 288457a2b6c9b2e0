package org.menucost.models.stored;

import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.math3.distribution.LogisticDistribution;
import org.menucost.api.Moment;
import org.menucost.api.Parameter;
import org.menucost.api.Period;
import org.menucost.api.Range;
import org.menucost.api.ShockDistribution;
import org.menucost.api.Targets;
import org.menucost.models.Models;
import org.menucost.models.Shocks;
import org.menucost.models.accelerator.AcceleratorModel;
import org.menucost.models.hank.FiscalRule;
import org.menucost.models.hank.IndexationTiming;
import org.menucost.models.pricing.AdjustmentRule;
import org.menucost.models.pricing.PricingModel;
import org.menucost.solvers.grid.Ar1;
import org.menucost.solvers.grid.MarkovChain;
import org.menucost.solvers.perturbation.Perturbation;
import org.menucost.solvers.projection.Projection;

/**
 * The values in serialized-0.1.0.zip. Its bytes came from this program, run against the classes of commit 65f4943, and
 * must never be written again by later ones.
 */
final class ReleasedValues {
    private static final Parameter SLOPE = Parameter.of("SLOPE", "a unit of gain", Range.POSITIVE);

    private ReleasedValues() {}

    record Logistic() implements ShockDistribution.Cdf, ShockDistribution.CdfFamily {
        @Override
        public double at(double x) {
            return at(x, 1);
        }

        @Override
        public double at(double x, double slope) {
            return 1 / (1 + Math.exp(-slope * x));
        }
    }

    record Rising() implements AdjustmentRule.Hazard, AdjustmentRule.HazardFamily {
        @Override
        public double at(double gain) {
            return at(gain, 5);
        }

        @Override
        public double at(double gain, double slope) {
            return 1 - 0.95 * Math.exp(-slope * gain);
        }
    }

    static Map<String, Supplier<Serializable>> all() {
        Map<String, Supplier<Serializable>> all = new LinkedHashMap<>();
        all.put("midrigan", Models::midrigan);
        all.put("karadi-reiff", () -> Models.karadiReiff().with(Parameter.CORRELATION, 0.3));
        all.put("calvo", Models::calvo);
        all.put("logit", () -> Models.precautionary().withPriceGrid(21, 2));
        all.put("entropy-cost", Models::entropyCost);
        all.put("power-hazard", Models::smoothHazard);
        all.put("logistic-hazard", Models::woodford);
        all.put(
                "quarterly",
                () -> walk().withPeriod(Period.QUARTER).withRefinement(1.5).named("mine"));
        all.put("free-chance", () -> walk().with(Parameter.FREE_CHANCE, 0.05));
        all.put("laplace", () -> walk().withShocks(Shocks.laplace()));
        all.put("student", () -> walk().withShocks(Shocks.studentT(6)));
        all.put("empirical", () -> walk().withShocks(Shocks.empirical(-2, -0.7, -0.1, 0.2, 0.9, 1.6)));
        all.put("own-commons-math", () -> walk().withShocks(Shocks.from(new LogisticDistribution(null, 0, 1))));
        all.put("own-cdf", () -> walk().withShocks(ShockDistribution.fromCdf(new Logistic())));
        all.put("cdf-family", () -> walk().withShocks(ShockDistribution.fromCdf(SLOPE, 2, new Logistic())));
        all.put("own-hazard", () -> walk().withRule(AdjustmentRule.hazard(new Rising())));
        all.put(
                "hazard-family",
                () -> walk().withRule(AdjustmentRule.hazard(SLOPE, 4, new Rising()))
                        .withPeriod(Period.QUARTER));
        all.put("accelerator", Models::accelerator);
        all.put(
                "accelerator-calvo",
                () -> AcceleratorModel.calvo()
                        .withMethod(Perturbation.ofOrder(2).pruned())
                        .withSimulation(2000, 7));
        all.put("accelerator-taylor", Models::acceleratorTaylor);
        all.put("accelerator-three-shocks", Models::acceleratorThreeShocks);
        all.put("accelerator-idiosyncratic", AcceleratorModel::idiosyncraticShocks);
        all.put("accelerator-projection", () -> Models.accelerator().withMethod(Projection.ofDegrees(3, 6)));
        all.put("hank", Models::hank);
        all.put(
                "hank-even",
                () -> Models.hankEven()
                        .withAssetPoints(60)
                        .withTiming(IndexationTiming.LAGGED)
                        .withFiscalRule(FiscalRule.TRANSFERS)
                        .withProductivity(
                                MarkovChain.rouwenhorst(Ar1.withPersistence(0.9).andUnconditionalSd(0.5), 5)
                                        .map(Math::exp)));
        all.put("rank", Models::rank);
        all.put("targets", () -> Targets.of(Moment.FREQUENCY, 0.126).and(Moment.SIZE, 0.099));
        all.put(
                "targets-in-full",
                () -> Targets.of(Moment.FREQUENCY, 0.126)
                        .and(Moment.sizeQuantile(0.75), 0.12)
                        .and(Moment.of("MINE", "apples", Range.POSITIVE), 3)
                        .withWeight(Moment.FREQUENCY, 4)
                        .withStandardError(Moment.FREQUENCY, 0.002)
                        .withStandardError(Moment.sizeQuantile(0.75), 0.003)
                        .withCorrelation(Moment.FREQUENCY, Moment.sizeQuantile(0.75), -0.25)
                        .per(Period.QUARTER));
        all.put(
                "calibration",
                () -> walk().calibrate(Targets.of(Moment.FREQUENCY, 0.126).and(Moment.SIZE, 0.099)));
        return all;
    }

    private static PricingModel walk() {
        return Models.golosovLucas().withPersistence(1);
    }

    public static void main(String[] args) throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(Path.of(args[0])))) {
            for (Map.Entry<String, Supplier<Serializable>> entry : all().entrySet()) {
                zip.putNextEntry(new ZipEntry(entry.getKey()));
                ObjectOutputStream out = new ObjectOutputStream(zip);
                out.writeObject(entry.getValue().get());
                out.flush();
            }
        }
    }
}
