package org.menucost.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;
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
        if (!Files.exists(QuoteFiles.folder())) {
            QuoteFiles.writeFolder();
        }
    }

    @Benchmark
    public double oneMillion() {
        return sumOfMoments(QuoteFiles.path(1));
    }

    @Benchmark
    public double tenMillion() {
        return sumOfMoments(QuoteFiles.path(10));
    }

    @Benchmark
    public double tenMillionByMonth() {
        return sumOfMoments(QuoteFiles.folder());
    }

    static double sumOfMoments(Path quotes) {
        Targets targets = PricePanel.read(quotes)
                .withoutSales()
                .changes()
                .targets(Moment.FREQUENCY, Moment.SIZE, Moment.KURTOSIS, Moment.INTERQUARTILE_RANGE);
        return targets.moments().stream().mapToDouble(targets::value).sum();
    }
}
