package org.menucost.benchmarks;

import org.menucost.api.Moment;
import org.menucost.api.Parameter;
import org.menucost.api.Targets;
import org.menucost.models.Experiments;
import org.menucost.models.Models;
import org.menucost.models.pricing.PricingModel;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

@State(Scope.Benchmark)
public class KaradiReiffBenchmark {
    private static final Targets TARGETS =
            Targets.of(Moment.FREQUENCY, 0.126).and(Moment.SIZE, 0.099).and(Moment.KURTOSIS, 3.98);
    private static final Targets TARGETS_2012 =
            Targets.of(Moment.FREQUENCY, 0.1346).and(Moment.SIZE, 0.099).and(Moment.KURTOSIS, 3.98);

    private final PricingModel midrigan = Models.midrigan();
    private final PricingModel leptokurtic = Models.leptokurtic();
    private final PricingModel fittedLeptokurtic =
            leptokurtic.withMenuCost(0.0095).withShockSd(0.0447).with(Parameter.QUIET_CHANCE, 0.902);

    @Benchmark
    public double midriganSteadyState() {
        return midrigan.steadyState().moment(Moment.FREQUENCY);
    }

    @Benchmark
    public double midriganCalibration() {
        return midrigan.calibrate(TARGETS).parameter(Parameter.SHOCK_SD);
    }

    @Benchmark
    public double midriganVatChange() {
        return vatChange(midrigan);
    }

    @Benchmark
    public double leptokurticSteadyState() {
        return leptokurtic.steadyState().moment(Moment.FREQUENCY);
    }

    @Benchmark
    public double leptokurticCalibration() {
        return leptokurtic.calibrate(TARGETS_2012).parameter(Parameter.SHOCK_SD);
    }

    @Benchmark
    public double leptokurticVatChange() {
        return vatChange(fittedLeptokurtic);
    }

    private static double vatChange(PricingModel model) {
        return model.run(Experiments.vatChange(0.15, 0.20).announced(3)).moment(Moment.FREQUENCY);
    }
}
