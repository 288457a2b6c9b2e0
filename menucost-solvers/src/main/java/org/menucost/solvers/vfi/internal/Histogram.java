package org.menucost.solvers.vfi.internal;

import java.util.Arrays;
import org.menucost.api.PriceChanges;
import org.menucost.solvers.kernel.Kernel;

/** Masses at log prices or log changes: in even bins that keep each one's mean, or as exact points. */
public final class Histogram {
    private final double spacing;
    private final double origin;

    /** The width over which a mass stands for a continuum, or zero. */
    private final double cell;

    private double[] points;
    private double[] masses;
    private int count;

    private Histogram(double origin, double spacing, double cell, int bins) {
        this.origin = origin;
        this.spacing = spacing;
        this.cell = cell;
        count = bins;
        masses = new double[Math.max(bins, 16)];
        points = new double[masses.length];
        for (int bin = 0; bin < bins; bin++) {
            points[bin] = origin + bin * spacing;
        }
    }

    /** Returns empty bins that reach at least this far to each side of a centre. Each stands for a cell of this width, which may be zero. */
    public static Histogram ofBins(double centre, double reach, double spacing, double cell) {
        int half = (int) (reach / spacing) + 3;
        return new Histogram(centre - half * spacing, spacing, cell, 2 * half + 1);
    }

    /** Returns an empty list of exact points. */
    public static Histogram ofPoints() {
        return new Histogram(0, 0, 0, 0);
    }

    /** Adds a mass at a point. */
    public void add(double point, double mass) {
        if (spacing > 0) {
            double position = (point - origin) / spacing;
            int bin = (int) position;
            double above = mass * (position - bin);
            masses[bin] += mass - above;
            masses[bin + 1] += above;
            return;
        }
        if (count == points.length) {
            points = Arrays.copyOf(points, 2 * count);
            masses = Arrays.copyOf(masses, 2 * count);
        }
        points[count] = point;
        masses[count++] = mass;
    }

    /** Adds a run of masses to the bins: the first at this point, and each next one so many bins further. */
    public void addRun(double point, int stride, double weight, double[] run, int from, int to) {
        double position = (point - origin) / spacing;
        int bin = (int) position;
        double above = weight * (position - bin);
        double below = weight - above;
        for (int k = from; k < to; k++, bin += stride) {
            masses[bin] += below * run[k];
            masses[bin + 1] += above * run[k];
        }
    }

    /** Spreads each bin over a tent of this half-width, for which the bins must leave room. */
    public void blur(double halfWidth) {
        double[] tent = Splines.tent(halfWidth / spacing);
        int reach = tent.length / 2;
        if (reach > 0) {
            double[] sharp = masses;
            masses = new double[sharp.length];
            for (int k = 0; k < tent.length; k++) {
                Kernel.best().addScaled(count - 2 * reach, tent[k], sharp, reach, masses, k);
            }
        }
    }

    /** Returns the total mass. */
    public double total() {
        return Sums.of(masses, 0, count);
    }

    /** Returns where each mass lies. */
    public double[] points() {
        return Arrays.copyOf(points, count);
    }

    /** Returns the masses, none of which is below zero. */
    public double[] masses() {
        return Splines.withoutRipples(Arrays.copyOf(masses, count), points);
    }

    /** Returns the masses as a distribution of price changes. */
    public PriceChanges distribution() {
        return cell > 0 ? PriceChanges.ofCells(points(), masses(), cell) : PriceChanges.weighted(points(), masses());
    }
}
