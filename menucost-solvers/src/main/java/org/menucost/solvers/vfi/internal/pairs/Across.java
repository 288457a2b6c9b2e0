package org.menucost.solvers.vfi.internal.pairs;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.menucost.solvers.kernel.Kernel;
import org.menucost.solvers.vfi.internal.continuous.Links;
import org.menucost.solvers.vfi.internal.continuous.Stage;
import org.menucost.solvers.vfi.internal.continuous.Window;

/**
 * Moves the half-differences, and leaves the means alone. The same links hold at every mean productivity, so the columns that
 * share their half-differences are first laid end to end in a strip: a link then moves one long run, and not many short ones.
 */
final class Across implements Stage {
    private final Kernel kernel = Kernel.best();
    private final Window source;
    private final Window target;
    private final int strips;

    /** The rows that a strip has at each mean productivity. */
    private final Window strip;

    private final Links.Link[] links;

    /** By strip: the length beyond which the source holds nothing. */
    private final int[] used;

    private final double[][] before;
    private final double[][] after;

    /** Takes the links between the columns of one mean productivity, of which there are so many. */
    Across(Window source, int strips, List<Links.Link> links) {
        this.source = source;
        this.strips = strips;
        int means = source.columns() / strips;
        strip = Window.of(
                means,
                mean -> held(mean).map(source::low).min().orElse(0),
                mean -> held(mean).map(source::end).max().orElse(0));
        used = new int[strips];
        for (int column = 0; column < source.columns(); column++) {
            used[column % strips] = source.isEmpty(column) ? used[column % strips] : strip.start(column / strips + 1);
        }
        this.links = links.stream().filter(link -> used[link.from()] > 0).toArray(Links.Link[]::new);
        boolean[] reached = new boolean[source.columns()];
        for (int first = 0; first < reached.length; first += strips) {
            for (Links.Link link : this.links) {
                reached[first + link.to()] |= !source.isEmpty(first + link.from());
            }
        }
        target = Window.of(
                reached.length,
                column -> reached[column] ? strip.low(column / strips) : 0,
                column -> reached[column] ? strip.end(column / strips) : 0);
        before = new double[strips][strip.size()];
        after = new double[strips][strip.size()];
    }

    private IntStream held(int mean) {
        return IntStream.range(mean * strips, (mean + 1) * strips).filter(column -> !source.isEmpty(column));
    }

    @Override
    public Window target() {
        return target;
    }

    @Override
    public void push(double erosion, double[] mass, double[] arriving) {
        layOut(source, mass, before, after);
        for (Links.Link link : links) {
            kernel.addScaled(used[link.from()], link.share(), before[link.from()], 0, after[link.to()], 0);
        }
        collect(after, target, arriving);
    }

    @Override
    public void expect(double erosion, double[] function, double[] expected) {
        layOut(target, function, after, before);
        for (Links.Link link : links) {
            kernel.addScaled(used[link.from()], link.share(), after[link.to()], 0, before[link.from()], 0);
        }
        collect(before, source, expected);
    }

    private void layOut(Window window, double[] values, double[][] filled, double[][] cleared) {
        for (int k = 0; k < strips; k++) {
            Arrays.fill(filled[k], 0);
            Arrays.fill(cleared[k], 0);
            for (int column = k; column < window.columns(); column += strips) {
                if (!window.isEmpty(column)) {
                    int low = window.low(column);
                    System.arraycopy(
                            values,
                            window.start(column),
                            filled[k],
                            strip.node(low, column / strips),
                            window.end(column) - low);
                }
            }
        }
    }

    private void collect(double[][] laidOut, Window window, double[] sums) {
        for (int column = 0; column < window.columns(); column++) {
            if (!window.isEmpty(column)) {
                int low = window.low(column);
                kernel.addScaled(
                        window.end(column) - low,
                        1,
                        laidOut[column % strips],
                        strip.node(low, column / strips),
                        sums,
                        window.start(column));
            }
        }
    }
}
