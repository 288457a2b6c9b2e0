package org.menucost.benchmarks;

import java.nio.file.Files;
import java.util.stream.IntStream;
import org.menucost.api.Moment;
import org.menucost.api.Targets;
import org.menucost.models.data.PricePanel;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** From a file of quotes to moments without sales, on a 1 GB heap. Unlike the peer, it also finds standard errors. */
@State(Scope.Benchmark)
@Fork(jvmArgsAppend = "-Xmx1g")
public class PricePanelBenchmark {
    @Setup
    public void writeMissingFiles() {
        IntStream.of(1, 10)
                .filter(millions -> !Files.exists(QuoteFiles.path(millions)))
                .forEach(QuoteFiles::write);
    }

    @Benchmark
    public double oneMillion() {
        return sumOfMoments(1);
    }

    @Benchmark
    public double tenMillion() {
        return sumOfMoments(10);
    }

    static double sumOfMoments(int millions) {
        Targets targets = PricePanel.read(QuoteFiles.path(millions))
                .withoutSales()
                .changes()
                .targets(Moment.FREQUENCY, Moment.SIZE, Moment.KURTOSIS, Moment.INTERQUARTILE_RANGE);
        return targets.moments().stream().mapToDouble(targets::value).sum();
    }
}
