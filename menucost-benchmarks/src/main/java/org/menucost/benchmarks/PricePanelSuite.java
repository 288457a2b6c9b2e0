package org.menucost.benchmarks;

import java.util.List;

/** Price quotes to moments, beside pandas. The answer is the sum of frequency, size, kurtosis and interquartile range. */
final class PricePanelSuite implements Suite {
    PricePanelSuite() {
        QuoteFiles.write(1);
        QuoteFiles.write(10);
        QuoteFiles.writeFolder();
    }

    @Override
    public String script() {
        return "price_panels.py";
    }

    @Override
    public List<Task> tasks() {
        return List.of(
                new Task(
                        "1 million quotes",
                        "PricePanelBenchmark.oneMillion",
                        2,
                        () -> PricePanelBenchmark.sumOfMoments(QuoteFiles.path(1)),
                        1e-6),
                new Task(
                        "10 million quotes",
                        "PricePanelBenchmark.tenMillion",
                        2,
                        () -> PricePanelBenchmark.sumOfMoments(QuoteFiles.path(10)),
                        1e-6),
                new Task(
                        "10 million quotes in 120 files",
                        "PricePanelBenchmark.tenMillionByMonth",
                        2,
                        () -> PricePanelBenchmark.sumOfMoments(QuoteFiles.folder()),
                        1e-6));
    }
}
