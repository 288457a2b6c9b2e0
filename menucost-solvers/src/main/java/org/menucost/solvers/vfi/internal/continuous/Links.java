package org.menucost.solvers.vfi.internal.continuous;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.menucost.solvers.kernel.Kernel;

/** Moves shares of whole columns to other columns, and by whole rows. */
public final class Links implements Stage {
    /** This share of a column's mass goes to another column, so many rows higher. */
    public record Link(int from, int to, int rows, double share) implements Serializable {}

    private final Kernel kernel = Kernel.best();
    private final Window target;
    private final int[] sources;
    private final int[] targets;
    private final int[] lengths;
    private final double[] shares;
    private int count;

    Links(Window source, List<Link> links, Window target) {
        this.target = target;
        sources = new int[links.size()];
        targets = new int[links.size()];
        lengths = new int[links.size()];
        shares = new double[links.size()];
        for (Link link : links) {
            if (link.from < source.columns() && link.to < target.columns() && link.share != 0) {
                int low = Math.max(source.low(link.from), target.low(link.to) - link.rows);
                sources[count] = source.node(low, link.from);
                targets[count] = target.node(low + link.rows, link.to);
                lengths[count] = Math.min(source.end(link.from), target.end(link.to) - link.rows) - low;
                shares[count] = link.share;
                count += lengths[count] > 0 ? 1 : 0;
            }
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
        for (int k = 0; k < count; k++) {
            kernel.addScaled(lengths[k], shares[k], mass, sources[k], arriving, targets[k]);
        }
    }

    @Override
    public void expect(double erosion, double[] function, double[] expected) {
        for (int k = 0; k < count; k++) {
            kernel.addScaled(lengths[k], shares[k], function, targets[k], expected, sources[k]);
        }
    }
}
