package org.menucost.models.chart;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.DoubleStream;

/**
 * An axis. XChart sees it in units of a power of ten that make it 10 to 100 long, where its choice of ticks is sound.
 *
 * @param low the lower end
 * @param high the upper end
 * @param power the exponent of that unit
 */
record Scale(double low, double high, int power) {
    static Scale of(Panel panel, Function<Curve, double[]> coordinate) {
        DoubleSummaryStatistics range = panel.curves().stream()
                .flatMapToDouble(curve -> DoubleStream.of(coordinate.apply(curve)))
                .filter(Double::isFinite)
                .summaryStatistics();
        double size = Math.abs(range.getMax());
        double span = range.getMax() - range.getMin();
        // A flat line gets room, instead of an axis that blows up its rounding error.
        double padding = span > 1e-9 * size + 1e-100 ? 0 : size > 1e-100 ? size / 10 : 1;
        int power = (int) Math.floor(Math.log10(span + 2 * padding)) - 1;
        return new Scale(range.getMin() - padding, range.getMax() + padding, power);
    }

    double unit() {
        return Math.pow(10, power);
    }

    /** Returns unevenly spaced points that span the axis. On even ones XChart would put its ticks at the points. */
    double[] frame() {
        return new double[] {low / unit(), (0.9 * low + 0.1 * high) / unit(), high / unit()};
    }

    /** Returns the room in pixels that a tick needs on a horizontal axis. */
    int tickSpacing() {
        double widest = Math.max(
                Sheet.widthOf(label(Math.rint(low / unit())), Sheet.FONT),
                Sheet.widthOf(label(Math.rint(high / unit())), Sheet.FONT));
        return (int) Math.min(110, Math.max(55, 1.5 * widest + 10));
    }

    /** Different ticks must get different labels, or XChart never stops looking for others. */
    String label(double tick) {
        BigDecimal value = BigDecimal.valueOf(tick)
                .setScale(2, RoundingMode.HALF_EVEN)
                .scaleByPowerOfTen(power)
                .stripTrailingZeros();
        double size = Math.max(Math.abs(low), Math.abs(high));
        return value.signum() == 0 || (size >= 1e-3 && size < 1e7)
                ? value.toPlainString()
                : new DecimalFormat("0.##############E0", DecimalFormatSymbols.getInstance(Locale.ROOT))
                        .format(value)
                        .replace('E', 'e');
    }
}
