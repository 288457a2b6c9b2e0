package org.menucost.solvers.vfi.internal.pairs;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.menucost.api.CancelledException;
import org.menucost.solvers.grid.Draws;
import org.menucost.solvers.grid.Innovation;
import org.menucost.solvers.vfi.internal.Productivity;
import org.menucost.solvers.vfi.internal.continuous.GapProcess;
import org.menucost.solvers.vfi.internal.continuous.Links;
import org.menucost.solvers.vfi.internal.continuous.MeanReversion;
import org.menucost.solvers.vfi.internal.continuous.Move;
import org.menucost.solvers.vfi.internal.continuous.Window;

/**
 * How shocks move a firm's four states. The two innovations are the sum and the difference of two draws of the same volatility, so given
 * that volatility the means and the half-differences move independently. Immutable.
 */
public final class PairedReversion implements Serializable {
    private static final long serialVersionUID = 1L;

    /** Chances below this are left out of a link. */
    private static final double NEGLIGIBLE = 1e-13;

    /**
     * The grid of the half-differences.
     *
     * @param levels those of productivity, from zero up
     * @param step the distance between half-gaps
     * @param reach the most steps at which a firm keeps its prices
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    public record Halves(double[] levels, double step, int reach) implements Serializable {}

    /** One volatility, with the links that it makes between the {@link #wide} columns of any one mean productivity. */
    private record Volatility(double chance, MeanReversion means, MeanReversion halves, List<Links.Link> links)
            implements Serializable {}

    final Columns columns;

    /** Columns that hold every firm after its shock. */
    final Columns wide;

    final double step;
    final double halfStep;

    /** The furthest that a draw moves a mean gap. */
    final double shockReach;

    final double shockSd;
    private final List<Volatility> volatilities = new ArrayList<>();

    /** Creates the process on these rising levels of mean productivity. The innovation is that of one product. */
    public PairedReversion(
            GapProcess.Basics basics, double[] means, Halves halves, double persistence, double correlation) {
        Innovation ofMean = basics.innovation().times(Math.sqrt((1 + correlation) / 2));
        Innovation ofHalf = basics.innovation().times(Math.sqrt((1 - correlation) / 2));
        int last = halves.levels.length - 1;
        double[] signed = IntStream.rangeClosed(-last, last)
                .mapToDouble(k -> k < 0 ? -halves.levels[-k] : halves.levels[k])
                .toArray();
        step = basics.step();
        halfStep = halves.step;
        shockReach = ofMean.reach();
        shockSd = ofMean.sd();
        columns = new Columns(means.length, last + 1, halves.reach);
        // The splines of a coarse lattice reach a little beyond the draws.
        double furthest = 1.3 * ofHalf.reach() + (1 - persistence) * halves.levels[last];
        wide = columns.reaching(halves.reach + (int) (furthest / halfStep) + 5);
        for (int k = 0; k < ofMean.parts().size(); k++) {
            MeanReversion across =
                    new MeanReversion(sure(basics, ofHalf.parts().get(k), halfStep, false), signed, persistence);
            double chance = ofMean.parts().get(k).chance();
            volatilities.add(new Volatility(
                    chance,
                    new MeanReversion(sure(basics, ofMean.parts().get(k), step, basics.hasEdge()), means, persistence),
                    across,
                    folded(across, chance)));
        }
    }

    /** Returns the basics of firms that all get this part of the innovation. */
    private static GapProcess.Basics sure(GapProcess.Basics all, Innovation.Part part, double step, boolean hasEdge) {
        Innovation alone = new Innovation(List.of(new Innovation.Part(1, part.sd(), part.shape())));
        return new GapProcess.Basics(alone, all.elasticity(), step, all.refinement(), hasEdge);
    }

    /** Follows a firm from each node with a draw of either sign. Where its second product becomes the more productive, the two swap names. */
    private List<Links.Link> folded(MeanReversion halves, double chance) {
        int zero = columns.differences() - 1;
        Window source = Window.of(2 * zero + 1, column -> -columns.reach(), column -> columns.reach() + 1);
        Window target = Window.of(2 * zero + 1, column -> -wide.reach(), column -> wide.reach() + 1);
        List<Move> moves = halves.moves(new GapProcess.Passage(source, target, 0, 0));
        List<Links.Link> links = new ArrayList<>();
        for (int from = 0; from < columns.perMean(); from++) {
            CancelledException.throwIfInterrupted("the grid");
            double[] shares = new double[wide.perMean()];
            for (int sign : new int[] {-1, 1}) {
                double[] firm = new double[source.size()];
                double[] arriving = new double[target.size()];
                firm[source.node(sign * columns.halfGap(from), zero + sign * columns.difference(from))] = chance / 2;
                moves.forEach(move -> move.push(0, firm, arriving));
                for (int difference = -zero; difference <= zero; difference++) {
                    for (int halfGap = -wide.reach(); halfGap <= wide.reach(); halfGap++) {
                        shares[wide.column(Math.abs(difference), difference < 0 ? -halfGap : halfGap)] +=
                                arriving[target.node(sign * halfGap, zero + sign * difference)];
                    }
                }
            }
            int start = wide.column(columns.difference(from), columns.halfGap(from));
            for (int to = 0; to < shares.length; to++) {
                if (Math.abs(shares[to]) > NEGLIGIBLE) {
                    links.add(new Links.Link(start, to, 0, shares[to]));
                }
            }
        }
        return links;
    }

    /** Returns how the columns are numbered. */
    public Columns columns() {
        return columns;
    }

    /** Returns the levels of mean productivity, as those of one product. */
    GapProcess means() {
        return volatilities.get(0).means;
    }

    /** Returns the half-differences of productivity, of both signs. */
    GapProcess differences() {
        return volatilities.get(0).halves;
    }

    /** Returns the half-difference of productivity with this number. */
    double difference(int number) {
        return differences().column(columns.differences() - 1 + number);
    }

    /** Returns the moves of all draws between two windows, both of which number their columns so. */
    List<Move> moves(GapProcess.Passage passage, Columns numbering) {
        List<Move> moves = new ArrayList<>();
        for (Volatility one : volatilities) {
            Map<List<Integer>, Double> shares = new LinkedHashMap<>();
            for (Links.Link link : one.links) {
                shares.merge(
                        List.of(renumbered(link.from(), numbering), renumbered(link.to(), numbering)),
                        link.share(),
                        Double::sum);
            }
            List<Links.Link> links = new ArrayList<>();
            shares.forEach((ends, share) -> links.add(new Links.Link(ends.get(0), ends.get(1), 0, share)));
            moves.addAll(one.means.moves(
                    passage, numbering.perMean(), source -> new Across(source, numbering.perMean(), links)));
        }
        return moves;
    }

    /** A half-gap beyond the outermost stops there. A forced reset is free, and where half-gaps cost little, firms would seek it. */
    private int renumbered(int wideColumn, Columns numbering) {
        return numbering.column(
                wide.difference(wideColumn),
                Math.max(-numbering.reach(), Math.min(numbering.reach(), wide.halfGap(wideColumn))));
    }

    /** Returns how firms move between levels. */
    Productivity productivity() {
        int levels = columns.levels();
        int differences = columns.differences();
        double[] chances = new double[levels * levels];
        for (Volatility one : volatilities) {
            double[][] across = new double[differences][differences];
            for (Links.Link link : one.links) {
                if (wide.halfGap(link.from()) == 0) {
                    across[wide.difference(link.from())][wide.difference(link.to())] += link.share();
                }
            }
            Productivity along = one.means.productivity();
            Arrays.setAll(chances, k -> {
                int from = k / levels;
                int to = k % levels;
                return chances[k]
                        + along.chance(from / differences, to / differences)
                                * across[from % differences][to % differences];
            });
        }
        return new Productivity(levels, chances);
    }

    /** Returns the chance that the grid sees no shock. */
    double quietChance() {
        return volatilities.stream()
                .mapToDouble(one -> one.chance * one.means.quietChance() * one.halves.quietChance())
                .sum();
    }

    /** Moves one firm by a draw of the shocks themselves. Each array holds a gap and a productivity. */
    void draw(double[] mean, double[] half, RandomGenerator random) {
        Volatility one = volatilities.get(Draws.index(volatilities.size(), k -> volatilities.get(k).chance, random));
        one.means.draw(mean, random);
        // Drawing for the mirror image gives the draw a random sign.
        double sign = random.nextBoolean() ? 1 : -1;
        Arrays.setAll(half, k -> sign * half[k]);
        one.halves.draw(half, random);
        Arrays.setAll(half, k -> sign * half[k]);
    }
}
