package org.menucost.solvers.vfi.internal.continuous;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.menucost.solvers.kernel.Kernel;

/** Moves shares of whole columns to other columns, and by whole rows. */
public final class Links implements Stage {
    /** This share of a column's mass goes to another column, so many rows higher. */
    public record Link(int from, int to, int rows, double share) implements Serializable {}

    /** A run of fewer nodes costs more to start than to do, so its nodes are listed one by one. */
    private static final int SHORTEST_RUN = 16;

    /** Runs of nodes that move together. */
    private static final class Runs {
        private final int[] sources;
        private final int[] targets;
        private final int[] lengths;
        private final double[] shares;
        private int count;

        Runs(int room) {
            sources = new int[room];
            targets = new int[room];
            lengths = new int[room];
            shares = new double[room];
        }

        void add(int source, int target, int length, double share) {
            sources[count] = source;
            targets[count] = target;
            lengths[count] = length;
            shares[count++] = share;
        }
    }

    private final Kernel kernel = Kernel.best();
    private final Window target;
    private final Runs runs;
    private final Runs singles;

    Links(Window source, List<Link> links, Window target) {
        this.target = target;
        int[] lengths = new int[links.size()];
        int singleCount = 0;
        for (int k = 0; k < lengths.length; k++) {
            lengths[k] = overlap(source, links.get(k), target);
            singleCount += lengths[k] < SHORTEST_RUN ? lengths[k] : 0;
        }
        runs = new Runs(lengths.length);
        singles = new Runs(singleCount);
        for (int k = 0; k < lengths.length; k++) {
            Link link = links.get(k);
            if (lengths[k] > 0) {
                int low = Math.max(source.low(link.from), target.low(link.to) - link.rows);
                add(source.node(low, link.from), target.node(low + link.rows, link.to), lengths[k], link.share);
            }
        }
    }

    private static int overlap(Window source, Link link, Window target) {
        if (link.from >= source.columns() || link.to >= target.columns()) {
            return 0;
        }
        return Math.max(
                0,
                Math.min(source.end(link.from), target.end(link.to) - link.rows)
                        - Math.max(source.low(link.from), target.low(link.to) - link.rows));
    }

    private void add(int from, int to, int length, double share) {
        if (length >= SHORTEST_RUN) {
            runs.add(from, to, length, share);
            return;
        }
        for (int k = 0; k < length; k++) {
            singles.add(from + k, to + k, 1, share);
        }
    }

    /** Returns the nodes, in so many columns, from which these links reach a window. */
    static Window reaching(Window target, List<Link> links, int columns) {
        int[] low = new int[columns];
        int[] end = new int[columns];
        for (Link link : links) {
            if (link.from < columns && link.to < target.columns() && !target.isEmpty(link.to)) {
                boolean first = low[link.from] == end[link.from];
                int from = target.low(link.to) - link.rows;
                int to = target.end(link.to) - link.rows;
                low[link.from] = first ? from : Math.min(low[link.from], from);
                end[link.from] = first ? to : Math.max(end[link.from], to);
            }
        }
        return new Window(low, end);
    }

    /** Returns the links that spread each of so many columns along itself, with the middle share staying in place. */
    static List<Link> along(int columns, double[] shares, int furthest) {
        List<Link> links = new ArrayList<>();
        int middle = shares.length / 2;
        for (int rows = -Math.min(middle, furthest); rows <= Math.min(middle, furthest); rows++) {
            for (int column = 0; column < columns && shares[middle + rows] != 0; column++) {
                links.add(new Link(column, column, rows, shares[middle + rows]));
            }
        }
        return links;
    }

    /** Returns the same links between columns that have each become so many. */
    static List<Link> repeated(List<Link> links, int copies) {
        if (copies == 1) {
            return links;
        }
        List<Link> repeated = new ArrayList<>(links.size() * copies);
        for (int copy = 0; copy < copies; copy++) {
            for (Link link : links) {
                repeated.add(new Link(link.from * copies + copy, link.to * copies + copy, link.rows, link.share));
            }
        }
        return repeated;
    }

    @Override
    public Window target() {
        return target;
    }

    @Override
    public void push(double erosion, double[] mass, double[] arriving) {
        apply(mass, runs.sources, singles.sources, arriving, runs.targets, singles.targets);
    }

    @Override
    public void expect(double erosion, double[] function, double[] expected) {
        apply(function, runs.targets, singles.targets, expected, runs.sources, singles.sources);
    }

    private void apply(double[] in, int[] runsFrom, int[] singlesFrom, double[] out, int[] runsTo, int[] singlesTo) {
        for (int k = 0; k < runs.count; k++) {
            kernel.addScaled(runs.lengths[k], runs.shares[k], in, runsFrom[k], out, runsTo[k]);
        }
        double[] shares = singles.shares;
        for (int k = 0; k < shares.length; k++) {
            out[singlesTo[k]] += shares[k] * in[singlesFrom[k]];
        }
    }
}
