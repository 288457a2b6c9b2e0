package org.menucost.solvers.vfi;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.menucost.solvers.grid.Draws;
import org.menucost.solvers.grid.Innovation;
import org.menucost.solvers.grid.MarkovChain;
import org.menucost.solvers.iteration.FixedPoint;

/** How shocks move a firm between the columns of a grid, and along its prices. Immutable. */
public final class ShockProcess implements Serializable {
    private static final long serialVersionUID = 1L;

    /** Steps along prices and columns, in nodes, and the latter as a matrix unless it is zero. */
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
        // Prices that no shock hits get a move of their own, which a steady state can follow exactly.
        List<Move> moves =
                priceStep.parts().stream().collect(Collectors.partitioningBy(part -> part.sd() == 0)).values().stream()
                        .filter(parts -> !parts.isEmpty())
                        .map(parts -> {
                            double chance = parts.stream()
                                    .mapToDouble(Innovation.Part::chance)
                                    .sum();
                            return new Move(
                                    chance,
                                    new Innovation(parts.stream()
                                            .map(part -> new Innovation.Part(
                                                    part.chance() / chance, part.sd(), part.shape()))
                                            .toList()),
                                    Innovation.NONE,
                                    null);
                        })
                        .toList();
        return new ShockProcess(new double[1], moves, null, new double[] {1}, 1);
    }

    /**
     * Returns a process in which price and column both take random steps, and a reset returns to the middle column. Both
     * steps come from the same part of the innovation, and are otherwise independent.
     *
     * @param priceScale turns the innovation into rows
     * @param columnScale turns the innovation into columns
     */
    public static ShockProcess planarWalk(
            double[] columns, Innovation innovation, double priceScale, double columnScale) {
        List<Move> moves = new ArrayList<>();
        for (Innovation.Part part : innovation.parts()) {
            Innovation alone = new Innovation(List.of(new Innovation.Part(1, part.sd(), part.shape())));
            Motion.Across across = part.sd() == 0
                    ? null
                    : new Motion.Across(Band.walk(1, 0, alone.times(columnScale), Motion.COLUMN_BLOCK));
            moves.add(new Move(part.chance(), alone.times(priceScale), alone.times(columnScale), across));
        }
        return new ShockProcess(columns.clone(), moves, null, new double[] {1}, 1);
    }

    /** Returns x' = ρ x + innovation on evenly spaced columns, with each draw split between its two neighbours. */
    public static ShockProcess autoregression(double[] columns, double persistence, Innovation innovation) {
        int size = columns.length;
        double step = columns[1] - columns[0];
        Innovation inSteps = innovation.times(1 / step);
        double[] chances = new double[size * size];
        for (int from = 0; from < size; from++) {
            inSteps.addSplit(1, (persistence * columns[from] - columns[0]) / step, chances, from * size, size);
        }
        Motion.Across chain = new Motion.Across(Band.dense(size, chances));
        double variance = Math.pow(innovation.sd(), 2) / (1 - persistence * persistence);
        double[] shares = Arrays.stream(columns)
                .map(x -> Math.exp(-x * x / (2 * variance)))
                .toArray();
        // The chain is too large, and mixes too well, for elimination to pay.
        new FixedPoint(size)
                .solve(
                        "the distribution of productivity",
                        normalised(shares),
                        (now, next) -> {
                            System.arraycopy(chain.transposed().times(now), 0, next, 0, size);
                            return Firms.totalChange(now, next);
                        },
                        1e-12);
        return new ShockProcess(
                columns.clone(),
                List.of(new Move(1, Innovation.NONE, inSteps, chain)),
                chain,
                normalised(shares),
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

    private static double[] normalised(double[] shares) {
        double total = Arrays.stream(shares).map(share -> Math.max(share, 0)).sum();
        Arrays.setAll(shares, j -> Math.max(shares[j], 0) / total);
        return shares;
    }

    /** Returns what each column stands for. */
    public double[] columns() {
        return columns.clone();
    }

    /** Returns the long-run share of firms in each home. */
    public double[] homeShares() {
        return homeShares.clone();
    }

    /** Returns the number of homes: the columns to which firms reset. It is every column, or only the middle one. */
    public int homes() {
        return homeShares.length;
    }

    /** Returns the home of a firm in this column. */
    public int homeOf(int column) {
        return chain == null ? 0 : column;
    }

    /** Returns a home's column. */
    public int columnOf(int home) {
        return chain == null ? columns.length / 2 : home;
    }

    boolean isPlanar() {
        return chain == null && columns.length > 1;
    }

    double[] pushHomes(double[] mass) {
        return chain == null ? mass : chain.transposed().times(mass);
    }

    double[] expectHomes(double[] value) {
        return chain == null ? value : chain.chances().times(value);
    }

    /** Moves a firm at a row and column, neither of them whole, by one draw of the shocks themselves. */
    void drawBetweenNodes(double[] rowAndColumn, RandomGenerator random) {
        Move move = moves.get(Draws.index(moves.size(), k -> moves.get(k).chance, random));
        double zero = zeroColumn();
        rowAndColumn[0] += move.priceStep.draw(random);
        rowAndColumn[1] = zero + persistence * (rowAndColumn[1] - zero) + move.columnStep.draw(random);
    }

    /** Draws the column that the chain moves a firm to. */
    int drawColumn(int from, RandomGenerator random) {
        Band chances = Objects.requireNonNull(chain).chances();
        return Draws.index(columns.length, to -> chances.data[chances.index(from, to)], random);
    }

    /** Returns where the column that stands for zero lies. */
    double zeroColumn() {
        return columns.length == 1 ? 0 : -columns[0] / columnStep();
    }

    /** Returns the distance between columns, or zero if there is only one. */
    public double columnStep() {
        return columns.length == 1 ? 0 : columns[1] - columns[0];
    }

    /** Returns one period's motion when prices fall by so many nodes. With a count of rows, none leaves that range. */
    Motion motion(double fall, int boundedRows) {
        List<Motion.Term> terms = new ArrayList<>();
        for (Move move : moves) {
            Band rows = boundedRows > 0
                    ? boundedWalk(move, fall, boundedRows)
                    : Band.walk(move.chance, -fall, move.priceStep, Window.TILE_ROWS);
            terms.add(new Motion.Term(rows, move.across));
        }
        return new Motion(terms, columns.length);
    }

    private static Band boundedWalk(Move move, double fall, int rows) {
        double[] chances = new double[rows * rows];
        for (int from = 0; from < rows; from++) {
            move.priceStep.addSplit(move.chance, from - fall, chances, from * rows, rows);
        }
        return Band.dense(rows, chances);
    }
}
