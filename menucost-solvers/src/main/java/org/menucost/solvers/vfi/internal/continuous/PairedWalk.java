package org.menucost.solvers.vfi.internal.continuous;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.menucost.solvers.grid.Innovation;

/**
 * Two products whose qualities are correlated random walks. A row is their mean gap, and a column is half the distance
 * between them, of either sign. The two innovations are the sum and the difference of two draws of the same volatility.
 */
public final class PairedWalk extends RandomWalk {
    private static final long serialVersionUID = 1L;

    /**
     * A cell's share of the distance between columns. A whole one would blur the band, since columns are coarse, and would cut firms
     * that no shock hits again and again. With none, results would have a kink wherever the band gains a column.
     */
    private static final double WIDEST_CELL = 0.35;

    private static final double NARROWEST_CELL = 0.1;

    private final double across;
    private final Basket basket;

    /** Creates the process on so many half-gaps at this step, which must hold every firm after its shock. */
    public PairedWalk(Basics basics, int columns, double columnStep, double correlation, double productElasticity) {
        super(
                basics,
                IntStream.range(0, columns)
                        .mapToDouble(column -> column * columnStep)
                        .toArray(),
                Math.sqrt((1 + correlation) / 2),
                part -> folded(part, Math.sqrt((1 - correlation) / 2) / columnStep, columns));
        across = Math.sqrt((1 - correlation) / 2);
        basket = new Basket(elasticity, productElasticity);
    }

    /** Returns the links of a step of random sign. The first stays in column 0. */
    private static List<Links.Link> folded(Innovation.Part part, double scale, int columns) {
        List<Links.Link> links = new ArrayList<>();
        if (part.sd() * scale == 0) {
            return links;
        }
        int reach = (int) (scale
                        * part.sd()
                        * Math.max(-part.shape().lowest(), part.shape().highest()))
                + 1;
        double[] lattice = new double[2 * reach + 1];
        Arrays.setAll(lattice, k -> k - reach);
        double[] chances = new double[lattice.length];
        part.shape().addSplit(1, 0, scale * part.sd(), lattice, chances, 0);
        IntToDoubleFunction either = k -> k > reach ? 0 : (chances[reach + k] + chances[reach - k]) / 2;
        for (int from = 0; from < columns - reach; from++) {
            for (int to = Math.max(0, from - reach); to <= from + reach; to++) {
                double chance =
                        either.applyAsDouble(Math.abs(to - from)) + (to == 0 ? 0 : either.applyAsDouble(to + from));
                if (chance > NEGLIGIBLE || links.isEmpty()) {
                    links.add(new Links.Link(from, to, 0, chance));
                }
            }
        }
        return links;
    }

    @Override
    public double revenue(int column) {
        return super.revenue(column) * basket.revenue(columns[column]);
    }

    @Override
    public double cost(int column) {
        return super.cost(column) * basket.cost(columns[column], 0);
    }

    @Override
    String columnName() {
        return "half-gap";
    }

    @Override
    double spread(double column) {
        return column;
    }

    @Override
    double widthAcross() {
        return widthAcross(quietChance());
    }

    /** Returns a cell's share of the distance between half-gaps, where firms get no shock with this chance. */
    public static double widthAcross(double quietChance) {
        return Math.max(NARROWEST_CELL, WIDEST_CELL * (1 - quietChance));
    }

    @Override
    double drawAcross(Innovation.Part part, RandomGenerator random) {
        return (random.nextBoolean() ? across : -across)
                * part.sd()
                * part.shape().quantile(random.nextDouble());
    }
}
