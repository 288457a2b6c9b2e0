package org.menucost.models.pricing;

/** Steers the log real wage to where the log price index is zero, by secants. The index is known only as well as the firms were solved. */
final class WageSearch {
    private static final double LONGEST_STEP = 0.2;

    private double slope = 1;
    private double lastWage = Double.NaN;
    private double lastIndex;
    private double lastAccuracy;

    /** Returns the next wage to try. */
    double next(double wage, double index, double accuracy) {
        if (Math.abs(wage - lastWage) > Math.max(30 * accuracy, lastAccuracy / 2)) {
            slope = Math.max(0.1, Math.min(30, (index - lastIndex) / (wage - lastWage)));
        }
        lastWage = wage;
        lastIndex = index;
        lastAccuracy = accuracy;
        return wage - Math.max(-LONGEST_STEP, Math.min(LONGEST_STEP, index / slope));
    }
}
