package org.menucost.solvers.vfi;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.menucost.solvers.grid.Draws;
import org.menucost.solvers.grid.Innovation;
import org.menucost.solvers.grid.MarkovChain;

/**
 * How shocks move a firm between the columns of a grid, and along its prices. Immutable.
 *
 * @deprecated The library no longer solves its firms with this. Describe them by a {@code PricingModel}, whose answers to small shocks do not depend on the grid.
 */
@Deprecated
public final class ShockProcess implements Serializable {
    private static final long serialVersionUID = 1L;

    /** Steps along prices, in rows, and along what columns stand for; the latter as a matrix unless it is zero. */
    private record Move(double chance, Innovation priceStep, Innovation columnStep, Motion.@Nullable Across across)
            implements Serializable {}

    private final double[] columns;
    private final List<Move> moves;
    private final Motion.@Nullable Across chain;
    private final double[] homeShares;
    private final double persistence;

    private ShockProcess(
            double[] columns,
            List<Move> moves,
            Motion.@Nullable Across chain,
            double[] homeShares,
            double persistence) {
        this.persistence = persistence;
        this.columns = columns;
        this.moves = moves;
        this.chain = chain;
        this.homeShares = homeShares;
    }

    /** Returns a process in which the price itself takes random steps, measured in nodes, and there is one column. */
    public static ShockProcess randomWalk(Innovation priceStep) {
        List<Move> moves = List.of(new Move(1, priceStep, Innovation.NONE, null));
        return new ShockProcess(new double[1], moves, null, new double[] {1}, 1);
    }

    /**
     * Returns a process in which price and column both take random steps, and a reset returns to column 0. Both
     * steps come from the same part of the innovation, and are otherwise independent. Columns rise from zero and stand for
     * either sign, which halves the work, so a step along them gets a random sign.
     *
     * @param priceScale turns the innovation into rows
     * @param columnScale turns the innovation into what the evenly spaced columns stand for
     */
    public static ShockProcess planarWalk(
            double[] columns, Innovation innovation, double priceScale, double columnScale) {
        List<Move> moves = new ArrayList<>();
        for (Innovation.Part part : innovation.parts()) {
            Innovation alone = new Innovation(List.of(new Innovation.Part(1, part.sd(), part.shape())));
            Motion.Across across = part.sd() == 0
                    ? null
                    : new Motion.Across(Band.folded(columns.length, alone.times(columnScale / columns[1])));
            moves.add(new Move(part.chance(), alone.times(priceScale), alone.times(columnScale), across));
        }
        return new ShockProcess(columns.clone(), moves, null, new double[] {1}, 1);
    }

    /** Returns x' = ρ x + innovation on rising columns, with each draw split between its two neighbours. */
    public static ShockProcess autoregression(double[] columns, double persistence, Innovation innovation) {
        int size = columns.length;

        double[] chances = new double[size * size];
        for (int from = 0; from < size; from++) {
            innovation.addSplit(1, persistence * columns[from], columns, chances, from * size);
        }
        Motion.Across chain = new Motion.Across(Band.dense(size, chances));
        double variance = Math.pow(innovation.sd(), 2) / (1 - persistence * persistence);
        double[] shares = Arrays.stream(columns)
                .map(x -> Math.exp(-x * x / (2 * variance)))
                .toArray();

        return new ShockProcess(
                columns.clone(),
                List.of(new Move(1, Innovation.NONE, innovation, chain)),
                chain,
                chain.transposed().invariant(shares, zeroColumn(columns)),
                persistence);
    }

    /** Returns a process whose columns follow this chain, for a bounded grid. */
    public static ShockProcess of(MarkovChain chain) {
        Motion.Across across = new Motion.Across(Band.dense(chain.size(), chain.transitions()));
        return new ShockProcess(
                chain.states(),
                List.of(new Move(1, Innovation.NONE, Innovation.NONE, across)),
                across,
                chain.stationary(),
                Double.NaN);
    }

    /** Returns what each column stands for. */
    public double[] columns() {
        return columns.clone();
    }

    /** Returns the long-run share of firms in each home. */
    public double[] homeShares() {
        return homeShares.clone();
    }

    /** Returns the number of homes: the columns to which firms reset. They are all columns, or column 0 alone. */
    public int homes() {
        return homeShares.length;
    }

    /** Returns the home of a firm in this column. */
    public int homeOf(int column) {
        return chain == null ? 0 : column;
    }

    boolean isPlanar() {
        return chain == null && columns.length > 1;
    }

    double[] pushLevels(double[] mass) {
        return chain == null ? mass : chain.transposed().times(mass);
    }

    double[] expectLevels(double[] value) {
        return chain == null ? value : chain.chances().times(value);
    }

    /** Moves a firm at a row and a level, neither of them on a node, by one draw of the shocks themselves. */
    void drawBetweenNodes(double[] rowAndLevel, RandomGenerator random) {
        Move move = moves.get(Draws.index(moves.size(), k -> moves.get(k).chance, random));
        int sign = isPlanar() && random.nextBoolean() ? -1 : 1;
        rowAndLevel[0] += move.priceStep.draw(random);
        rowAndLevel[1] = persistence * rowAndLevel[1] + sign * move.columnStep.draw(random);
    }

    /** Returns where a level lies among the columns, as a number from the first to the last. */
    double columnAt(double level) {
        int found = Arrays.binarySearch(columns, isPlanar() ? Math.abs(level) : level);
        int left = found < 0 ? -found - 2 : found;
        if (left < 0 || left == columns.length - 1) {
            return Math.max(left, 0);
        }
        return left + ((isPlanar() ? Math.abs(level) : level) - columns[left]) / (columns[left + 1] - columns[left]);
    }

    /** Draws the column that the chain moves a firm to. */
    int drawColumn(int from, RandomGenerator random) {
        Band chances = Objects.requireNonNull(chain).chances();
        return Draws.index(columns.length, to -> chances.data[chances.index(from, to)], random);
    }

    private static int zeroColumn(double[] columns) {
        return (int) Arrays.stream(columns).filter(level -> level < 0).count();
    }

    /** Returns one period's motion when prices fall by so many nodes. With a count of rows, none leaves that range. */
    Motion motion(double erosion, int boundedRows) {
        List<Motion.Term> terms = new ArrayList<>();
        for (Move move : moves) {
            Band rows = boundedRows > 0
                    ? Band.boundedWalk(move.chance, -erosion, move.priceStep, boundedRows)
                    : Band.walk(move.chance, -erosion, move.priceStep);
            terms.add(new Motion.Term(rows, move.across));
        }
        return new Motion(terms, columns.length);
    }
}
