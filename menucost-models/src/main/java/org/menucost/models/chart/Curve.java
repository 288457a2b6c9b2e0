package org.menucost.models.chart;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Points to join or to fill. A curve without a name stays out of the legend, and NaN leaves a gap. */
final class Curve {
    /** More points than this would add bytes and no detail. */
    private static final int MAX_POINTS = 2000;

    final String name;
    final double[] x;
    final double[] y;
    final Style style;
    final Role role;

    /** Where a curve came from. */
    enum Role {
        TABLE,
        RESPONSE,
        OVERLAY
    }

    /** In the order in which they are drawn. */
    enum Style {
        BAND,
        BARS,
        LINE,
        POINTS
    }

    private Curve(String name, double[] x, double[] y, Style style, Role role) {
        this.name = name;
        this.x = x;
        this.y = y;
        this.style = style;
        this.role = role;
    }

    private Curve(String name, double[] x, double[] y, Style style) {
        this(name, x, y, style, Role.TABLE);
    }

    static Curve line(String name, double[] x, double[] y) {
        return new Curve(name, x, y, Style.LINE);
    }

    static Curve points(String name, double[] x, double[] y) {
        return new Curve(name, x, y, Style.POINTS, Role.OVERLAY);
    }

    /** Returns a long line cut to its stretch within this range, and thinned if that is still long. */
    Curve thinned(Scale range) {
        if (style != Style.LINE || x.length <= MAX_POINTS) {
            return this;
        }
        IntSummaryStatistics inside =
                IntStream.range(0, x.length).filter(i -> range.contains(x[i])).summaryStatistics();
        int from = inside.getCount() == 0 ? 0 : Math.max(0, inside.getMin() - 1);
        int to = inside.getCount() == 0 ? x.length : Math.min(x.length, inside.getMax() + 2);
        int[] kept = to - from <= MAX_POINTS
                ? IntStream.range(from, to).toArray()
                : IntStream.of(extremes(Arrays.copyOfRange(y, from, to)))
                        .map(i -> from + i)
                        .toArray();
        return line(name, pick(x, kept), pick(y, kept));
    }

    /** Keeps the ends, and the lowest and highest point of each stretch, so that thinning hides no spike. */
    private static int[] extremes(double[] y) {
        IntStream.Builder kept = IntStream.builder().add(0).add(y.length - 1);
        int stretch = 2 * y.length / MAX_POINTS + 1;
        for (int start = 0; start < y.length; start += stretch) {
            int low = start;
            int high = start;
            for (int i = start; i < Math.min(start + stretch, y.length); i++) {
                low = (Double.isFinite(y[i]) && y[i] < y[low]) || !Double.isFinite(y[low]) ? i : low;
                high = (Double.isFinite(y[i]) && y[i] > y[high]) || !Double.isFinite(y[high]) ? i : high;
            }
            kept.add(low).add(high);
        }
        return kept.build().distinct().sorted().toArray();
    }

    /** Traces the outline of bars that meet halfway between their centres. */
    static Curve bars(String name, double[] centres, double[] heights) {
        int count = centres.length;
        double[] x = new double[2 * count + 2];
        double[] y = new double[2 * count + 2];
        for (int i = 1; i < count; i++) {
            x[2 * i] = (centres[i - 1] + centres[i]) / 2;
        }
        x[0] = count == 1 ? centres[0] - 0.5 : 2 * centres[0] - x[2];
        x[2 * count] = 2 * centres[count - 1] - x[2 * count - 2];
        for (int i = 0; i <= count; i++) {
            x[2 * i + 1] = x[2 * i];
            y[2 * i] = i > 0 && Double.isFinite(heights[i - 1]) ? heights[i - 1] : 0;
            y[2 * i + 1] = i < count && Double.isFinite(heights[i]) ? heights[i] : 0;
        }
        return new Curve(name, x, y, Style.BARS);
    }

    /** Traces the region between two edges, one polygon for each run of rows that has both. */
    static List<Curve> band(String name, double[] x, double[] lower, double[] upper) {
        List<Curve> pieces = new ArrayList<>();
        int start = 0;
        for (int end = 0; end <= x.length; end++) {
            if (end < x.length && Double.isFinite(lower[end]) && Double.isFinite(upper[end])) {
                continue;
            }
            if (end > start) {
                pieces.add(new Curve(name, loop(x, x, start, end), loop(lower, upper, start, end), Style.BAND));
            }
            start = end + 1;
        }
        return pieces;
    }

    private static double[] loop(double[] out, double[] back, int start, int end) {
        return DoubleStream.concat(
                        Arrays.stream(out, start, end),
                        IntStream.range(start, end).mapToDouble(i -> back[start + end - 1 - i]))
                .toArray();
    }

    private static double[] pick(double[] values, int[] indices) {
        return IntStream.of(indices).mapToDouble(i -> values[i]).toArray();
    }

    Curve named(String newName) {
        return new Curve(newName, x, y, style, role);
    }

    Curve as(Role newRole) {
        return new Curve(name, x, y, style, newRole);
    }

    /** Returns the line with its last value held until this position. */
    Curve heldUntil(double end) {
        double[] longerX = Arrays.copyOf(x, x.length + 1);
        double[] longerY = Arrays.copyOf(y, y.length + 1);
        longerX[x.length] = end;
        longerY[y.length] = y[y.length - 1];
        return line(name, longerX, longerY);
    }

    /** Returns the heights of the points within a range, and those at which the curve crosses its ends. */
    DoubleStream heightsWithin(Scale range) {
        DoubleStream.Builder heights = DoubleStream.builder();
        for (int i = 0; i < x.length; i++) {
            if (has(i) && range.contains(x[i])) {
                heights.add(y[i]);
            }
            if (style != Style.POINTS && has(i) && has(i - 1)) {
                for (double end : new double[] {range.low(), range.high()}) {
                    double share = (end - x[i - 1]) / (x[i] - x[i - 1]);
                    if (share > 0 && share < 1) {
                        heights.add((1 - share) * y[i - 1] + share * y[i]);
                    }
                }
            }
        }
        return heights.build();
    }

    /** Returns whether it is a line that travels its whole height many times over, as a chain's trace does. */
    boolean isJagged() {
        DoubleSummaryStatistics range =
                DoubleStream.of(y).filter(Double::isFinite).summaryStatistics();
        double travel = IntStream.range(1, y.length)
                .filter(i -> has(i) && has(i - 1))
                .mapToDouble(i -> Math.abs(y[i] - y[i - 1]))
                .sum();
        double height = range.getMax() - range.getMin();
        return style == Style.LINE
                && y.length > 400
                && travel > 20 * height
                && height > 1e-9 * Math.abs(range.getMax());
    }

    boolean isAtWholeNumbers() {
        return DoubleStream.of(x).allMatch(value -> value == Math.rint(value));
    }

    Curve outlined() {
        return style == Style.BARS ? new Curve(name, x, y, Style.LINE) : this;
    }

    /** Returns whether there is a point to draw at this index. */
    boolean has(int index) {
        return index >= 0 && index < y.length && Double.isFinite(y[index]);
    }
}
