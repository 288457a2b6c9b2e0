package org.menucost.models.chart;

import java.util.ArrayList;
import java.util.Arrays;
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

    enum Style {
        LINE,
        BARS,
        BAND
    }

    private Curve(String name, double[] x, double[] y, Style style) {
        this.name = name;
        this.x = x;
        this.y = y;
        this.style = style;
    }

    static Curve line(String name, double[] x, double[] y) {
        double[] finite = DoubleStream.of(y)
                .map(value -> Double.isFinite(value) ? value : Double.NaN)
                .toArray();
        int[] kept = x.length <= MAX_POINTS ? IntStream.range(0, x.length).toArray() : extremes(finite);
        return new Curve(name, pick(x, kept), pick(finite, kept), Style.LINE);
    }

    /** Keeps the ends, and the lowest and highest point of each stretch, so that thinning hides no spike. */
    private static int[] extremes(double[] y) {
        IntStream.Builder kept = IntStream.builder().add(0).add(y.length - 1);
        int stretch = 2 * y.length / MAX_POINTS + 1;
        for (int start = 0; start < y.length; start += stretch) {
            int low = start;
            int high = start;
            for (int i = start; i < Math.min(start + stretch, y.length); i++) {
                low = y[i] < y[low] || Double.isNaN(y[low]) ? i : low;
                high = y[i] > y[high] || Double.isNaN(y[high]) ? i : high;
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
        return new Curve(newName, x, y, style);
    }

    Curve outlined() {
        return style == Style.BARS ? new Curve(name, x, y, Style.LINE) : this;
    }

    /** Returns whether there is a point to draw at this index. */
    boolean has(int index) {
        return index >= 0 && index < y.length && !Double.isNaN(y[index]);
    }
}
