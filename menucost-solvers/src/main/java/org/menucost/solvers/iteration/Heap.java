package org.menucost.solvers.iteration;

import org.menucost.api.InvalidInputException;

/** Refuses work that cannot fit in memory, before it starts. */
public final class Heap {
    // The rest is for what the caller already holds, and for the collector.
    private static final double USABLE_SHARE = 0.7;

    private Heap() {}

    /** Throws unless this many doubles fit. The error names what needs them, and gives the remedy beside a larger heap. */
    public static void require(double doubles, String what, String remedy) {
        double needed = doubles * Double.BYTES / 1e6;
        double available = USABLE_SHARE * Runtime.getRuntime().maxMemory() / 1e6;
        if (needed > available) {
            throw new InvalidInputException(
                    what + " needs about " + Math.round(needed) + " MB, but the heap has room for "
                            + Math.round(available) + " MB. " + remedy + ", or give the JVM more memory with -Xmx.");
        }
    }
}
