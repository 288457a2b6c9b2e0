package org.menucost.models.chart;

import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;

/** The ends of an axis. Its arithmetic is in halves, so that no difference of two numbers overflows. */
record Scale(double low, double high) {
    /** Spans the values, with this share of their range to spare at each end. */
    static Scale around(DoubleStream values, double spare) {
        DoubleSummaryStatistics range = values.filter(Double::isFinite).summaryStatistics();
        if (range.getCount() == 0) {
            return new Scale(-1, 1);
        }
        double size = Math.abs(range.getMax());
        double half = range.getMax() / 2 - range.getMin() / 2;
        // A flat line gets room, instead of an axis that blows up its rounding error.
        double padding = half > 1e-9 * size + 1e-300 ? 2 * spare * half : size > 1e-300 ? size / 10 : 1;
        return new Scale(
                Math.max(-Double.MAX_VALUE, range.getMin() - padding),
                Math.min(Double.MAX_VALUE, range.getMax() + padding));
    }

    /** Returns 0 at the low end and 1 at the high one. Values far outside are drawn in, to keep geometry finite. */
    double share(double value) {
        return Math.max(-1e6, Math.min(1e6, (value / 2 - low / 2) / (high / 2 - low / 2)));
    }

    boolean contains(double value) {
        return share(value) >= -1e-9 && share(value) <= 1 + 1e-9;
    }
}
