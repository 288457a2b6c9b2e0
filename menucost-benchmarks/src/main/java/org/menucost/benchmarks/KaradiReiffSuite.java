package org.menucost.benchmarks;

import java.util.List;

/** The tolerances are those of the reference rows. */
final class KaradiReiffSuite implements Suite {
    @Override
    public String script() {
        return "karadi_reiff_peer.py";
    }

    @Override
    public List<Task> tasks() {
        KaradiReiffBenchmark ours = new KaradiReiffBenchmark();
        return List.of(
                new Task(
                        "midrigan steady state",
                        "KaradiReiffBenchmark.midriganSteadyState",
                        1000,
                        ours::midriganSteadyState,
                        0.002),
                new Task(
                        "midrigan calibration",
                        "KaradiReiffBenchmark.midriganCalibration",
                        1000,
                        ours::midriganCalibration,
                        0.0007),
                new Task(
                        "midrigan VAT change",
                        "KaradiReiffBenchmark.midriganVatChange",
                        1000,
                        ours::midriganVatChange,
                        0.08),
                new Task(
                        "leptokurtic steady state",
                        "KaradiReiffBenchmark.leptokurticSteadyState",
                        300,
                        ours::leptokurticSteadyState,
                        0.002),
                new Task(
                        "leptokurtic calibration",
                        "KaradiReiffBenchmark.leptokurticCalibration",
                        300,
                        ours::leptokurticCalibration,
                        0.0007),
                new Task(
                        "leptokurtic VAT change",
                        "KaradiReiffBenchmark.leptokurticVatChange",
                        300,
                        ours::leptokurticVatChange,
                        0.08));
    }
}
