package org.menucost.models.pricing.internal.sector;

/** Steers the log real wage to where the log price index is zero. The index is known only as well as the firms were solved. */
final class WageSearch {
    private static final int SECANT_ROUNDS = 8;
    private static final double LONGEST_STEP = 0.2;
    private static final double STEEPEST = 300;

    private int rounds;
    private double slope = 1;
    private double lastWage = Double.NaN;
    private double lastIndex;
    private double lastAccuracy;
    private double below = Double.NaN;
    private double above = Double.NaN;

    /** Returns the next wage to try. */
    double next(double wage, double index, double accuracy) {
        if (Math.abs(wage - lastWage) > Math.max(30 * accuracy, lastAccuracy / 2)) {
            slope = Math.max(0.1, Math.min(3, (index - lastIndex) / (wage - lastWage)));
        }
        lastWage = wage;
        lastIndex = index;
        lastAccuracy = accuracy;
        boolean signIsSure = Math.abs(index) > 100 * accuracy;
        below = signIsSure && index < 0 ? wage : below;
        above = signIsSure && index > 0 ? wage : above;
        if (STEEPEST * Math.abs(above - below) < Math.abs(index)) {
            // On a price grid the values can have two solutions, and they have moved to the other since the far end was
            // found.
            below = Double.NaN;
            above = Double.NaN;
            slope = 1;
            rounds = 0;
        }
        // Where the index is nearly a step, only bisection finds its root.
        if (++rounds > SECANT_ROUNDS && signIsSure && !Double.isNaN(above - below)) {
            return (above + below) / 2;
        }
        return wage - Math.max(-LONGEST_STEP, Math.min(LONGEST_STEP, index / slope));
    }
}
