package org.menucost.models.pricing;

import java.util.Arrays;
import org.menucost.api.PriceChanges;
import org.menucost.solvers.vfi.Census;

/** Collects masses at log changes, on evenly spaced bins that keep each one's mean, or as exact points on a price grid. */
final class Bins {
    private final boolean exact;
    private final boolean bounded;
    private final double step;
    private final double perSpacing;
    private final int middle;
    private final double[] halfGaps;
    private double[] points;
    private double[] masses;
    private int count;
    private double total;

    /** Creates bins of this share of the grid's step. */
    Bins(Economy economy, Census census, double shareOfStep, boolean exact) {
        this.exact = exact;
        bounded = economy.grid.bounded();
        step = economy.grid.step();
        double spacing = shareOfStep * step;
        perSpacing = 1 / spacing;
        double[] columns = economy.grid.shocks().columns();
        halfGaps = economy.technology.twoProducts() ? columns : new double[0];
        double widest = census.highestPrice()
                - census.lowestPrice()
                + (halfGaps.length == 0 ? 0 : halfGaps[halfGaps.length - 1]);
        middle = (int) (widest / spacing) + 2;
        count = exact ? 0 : 2 * middle + 1;
        masses = new double[2 * middle + 1];
        points = new double[masses.length];
        Arrays.setAll(points, bin -> (bin - middle) * spacing);
    }

    /** Adds firms whose mean log price changes by this much. Two products share the mass, and close the gap between them. */
    void add(double change, int column, double mass) {
        total += mass;
        if (exact) {
            if (count == points.length) {
                points = Arrays.copyOf(points, 2 * count);
                masses = Arrays.copyOf(masses, 2 * count);
            }
            points[count] = change;
            masses[count++] = mass;
        } else if (halfGaps.length == 0) {
            split(change, mass);
        } else {
            split(change - halfGaps[column], mass / 2);
            split(change + halfGaps[column], mass / 2);
        }
    }

    private void split(double change, double mass) {
        double position = change * perSpacing + middle;
        int bin = (int) position;
        double above = mass * (position - Math.floor(position));
        masses[bin] += mass - above;
        masses[bin + 1] += above;
    }

    double total() {
        return total;
    }

    double[] points() {
        return Arrays.copyOf(points, count);
    }

    double[] masses() {
        return Arrays.stream(masses, 0, count).map(mass -> Math.max(mass, 0)).toArray();
    }

    PriceChanges distribution() {
        return bounded ? PriceChanges.weighted(points(), masses()) : PriceChanges.ofCells(points(), masses(), step);
    }
}
