package org.menucost.solvers.vfi;

/**
 * A hazard in the price gap, under which nothing is paid.
 *
 * @param ofGap the chance of a reset when the log price is this far above the one that a reset would choose
 */
record GapHazard(ResetRule.Hazard ofGap) implements ResetRule.Hazard {
    /** A price so low that it stands for one that has been left behind for good. */
    private static final double FAR_BEHIND = -3;

    /** The gain alone settles only the two ends: no gain is no gap, and any other stands for a very large one. */
    @Override
    public double at(double gain) {
        return ofGap.at(gain > 0 ? FAR_BEHIND : 0);
    }
}
