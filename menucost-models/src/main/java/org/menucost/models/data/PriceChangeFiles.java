package org.menucost.models.data;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.menucost.api.Numbers;
import org.menucost.api.PriceChanges;
import org.menucost.api.Progress;
import org.menucost.models.data.internal.source.NumberColumns;
import org.menucost.models.data.internal.source.Source;
import org.menucost.models.data.internal.source.Sources;
import org.menucost.models.data.internal.text.Names;

/** Reads price changes that someone has already computed: a plain list of them, or a histogram. */
public final class PriceChangeFiles {
    private static final List<String> CHANGES = List.of(
            "logpricechange",
            "logpricechanges",
            "logchange",
            "pricechange",
            "pricechanges",
            "change",
            "changes",
            "dlogp",
            "dlnp",
            "dp",
            "bincentre",
            "bincenter",
            "centre",
            "center",
            "midpoint",
            "mid",
            "mids",
            "value",
            "bin",
            "x");
    private static final List<String> WEIGHTS = List.of("weight", "weights", "wgt", "w");
    private static final List<String> MASSES = List.of(
            "fraction",
            "share",
            "mass",
            "probability",
            "density",
            "count",
            "counts",
            "frequency",
            "freq",
            "percent",
            "weight",
            "n");
    /** How far, in widths, rounding may have moved a bin's centre. */
    private static final double ROUNDING = 0.1;

    private PriceChangeFiles() {}

    /**
     * Reads a list of log price changes (0.05 is 5%): the only column, or one with a name such as {@code change}. A
     * column named {@code weight} weights them. Zeros, which are no changes, and missing values are left out.
     */
    public static PriceChanges sample(Path file) {
        return sample(file, FileFormat.detected());
    }

    /** Reads a list of log price changes from a file whose format needs settling. */
    public static PriceChanges sample(Path path, FileFormat format) {
        Source file = open(path, format);
        int weights = file.find(WEIGHTS);
        int masses = file.find(MASSES);
        if (weights < 0 && masses >= 0) {
            throw file.problem(
                    "its column " + Names.quote(file.name(masses))
                            + " suggests a histogram. Read it with PriceChangeFiles.histogram, or rename that column to weight.");
        }
        double[][] columns = read(file, changeColumn(file, weights), weights, false);
        return PriceChanges.weighted(columns[0], columns[1]);
    }

    /**
     * Reads a histogram of non-zero changes with equal bins: their centres, under a name such as {@code value} or
     * {@code change}, and their masses in any unit, under a name such as {@code fraction}, {@code share} or {@code
     * count}. Empty bins may be left out.
     */
    public static PriceChanges histogram(Path file) {
        return histogram(file, FileFormat.detected());
    }

    /** Reads a histogram from a file whose format needs settling. */
    public static PriceChanges histogram(Path path, FileFormat format) {
        Source file = open(path, format);
        int masses = file.find(MASSES);
        if (masses < 0) {
            throw file.problem("none of its columns " + Names.list(file.names())
                    + " is named as the bins' masses. Name one fraction, share or count.");
        }
        double[][] columns = read(file, changeColumn(file, masses), masses, true);
        return PriceChanges.ofCells(columns[0], columns[1], binWidth(file, columns[0]));
    }

    private static Source open(Path path, FileFormat format) {
        return Sources.of(
                path,
                format.dialect(),
                Stream.of(CHANGES, WEIGHTS, MASSES).flatMap(List::stream).collect(Collectors.toSet()));
    }

    private static int changeColumn(Source file, int taken) {
        int named = file.find(CHANGES);
        if (named >= 0) {
            return named;
        }
        int[] others = IntStream.range(0, file.names().size())
                .filter(column -> column != taken && !file.firstValues(column).isEmpty())
                .toArray();
        int[] headed = Arrays.stream(others)
                .filter(column -> !file.name(column).isEmpty())
                .toArray();
        if (others.length != 1 && headed.length != 1) {
            throw file.problem("none of its columns " + Names.list(file.names())
                    + " is named as the price changes. Name one change; for price quotes use PricePanel.read.");
        }
        return others.length == 1 ? others[0] : headed[0];
    }

    private static double[][] read(Source file, int changeColumn, int weightColumn, boolean binned) {
        NumberColumns numbers = new NumberColumns(file, changeColumn, weightColumn);
        DoubleStream.Builder changes = DoubleStream.builder();
        DoubleStream.Builder weights = DoubleStream.builder();
        file.readWhile(
                row -> {
                    double change = numbers.read(row, changeColumn);
                    if (binned && Double.isNaN(change)) {
                        throw file.problem(row, changeColumn, "is no centre of a bin. Give one, or remove the row.");
                    }
                    if (binned || Math.abs(change) > 0) {
                        double weight = weightColumn < 0 ? 1 : numbers.read(row, weightColumn);
                        if (!(weight >= 0)) {
                            throw file.problem(row, weightColumn, "is missing or negative. Give zero or more.");
                        }
                        changes.add(change);
                        weights.add(weight);
                    }
                    return true;
                },
                Progress.NONE);
        double[][] columns = {changes.build().toArray(), weights.build().toArray()};
        if (Arrays.stream(columns[1]).sum() == 0) {
            throw file.problem("it holds no price changes. Give at least one that is not zero and has weight.");
        }
        return columns;
    }

    private static double binWidth(Source file, double[] centres) {
        double[] sorted = Arrays.stream(centres).sorted().toArray();
        double[] gaps = IntStream.range(1, sorted.length)
                .mapToDouble(i -> sorted[i] - sorted[i - 1])
                .toArray();
        double least = Arrays.stream(gaps).min().orElse(0);
        if (least == 0) {
            throw file.problem(
                    "a histogram needs two bins or more, each listed once. For a list of changes use PriceChangeFiles.sample.");
        }
        double typical =
                Arrays.stream(gaps).filter(gap -> gap < 1.5 * least).average().orElseThrow();
        double width = (sorted[sorted.length - 1] - sorted[0])
                / Arrays.stream(gaps).map(gap -> Math.rint(gap / typical)).sum();
        for (int i = 0; i < gaps.length; i++) {
            if (Math.abs(Math.IEEEremainder(gaps[i], width)) > ROUNDING * width) {
                throw file.problem("the bins at " + Numbers.format(sorted[i]) + " and " + Numbers.format(sorted[i + 1])
                        + " are not a whole number of widths (" + Numbers.format(width)
                        + ") apart. Give equal bins, or name the masses weight and use PriceChangeFiles.sample.");
            }
        }
        return width;
    }
}
