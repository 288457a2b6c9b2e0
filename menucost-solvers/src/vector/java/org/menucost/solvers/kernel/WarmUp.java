package org.menucost.solvers.kernel;

import java.util.concurrent.locks.LockSupport;

/**
 * Tells when the Vector API's loops are compiled. Until then they are a hundred times slower than their plain twins, so a
 * daemon thread drills them, usually for a second or two. In a JVM that never compiles them it gives up.
 */
final class WarmUp implements Runnable {
    private static final int LANES = VectorLoops.LANES;
    private static final long PATIENCE_NANOS = 30_000_000_000L;
    /** A drill takes about a microsecond once it is compiled, and over a hundred before. */
    private static final long COMPILED_NANOS = 4_000;
    /** After this many drills it pauses between bursts, since the JIT may be busy with other code for a while. */
    private static final int EAGER_DRILLS = 1_500;

    private static final int BURST = 40;

    private final double[] zeros = new double[128 * LANES];
    private final double[] sink = new double[128 * LANES];
    private volatile boolean done;

    private WarmUp() {}

    static WarmUp start() {
        WarmUp warmUp = new WarmUp();
        Thread thread = new Thread(warmUp, "menucost-vector-warm-up");
        thread.setDaemon(true);
        thread.start();
        return warmUp;
    }

    boolean isDone() {
        return done;
    }

    @Override
    public void run() {
        long start = System.nanoTime();
        for (int round = 0; !done && System.nanoTime() - start < PATIENCE_NANOS; round++) {
            if (round > EAGER_DRILLS && round % BURST == 0) {
                LockSupport.parkNanos(5_000_000);
            }
            long before = System.nanoTime();
            drill();
            done = System.nanoTime() - before < COMPILED_NANOS;
        }
    }

    /** Calls each loop with a long trip and a short one, so that its compiled code expects both. */
    private void drill() {
        for (int trips = 1; trips <= 24; trips += 23) {
            int lastRow = trips % 4 == 0 ? 3 : 0;
            VectorLoops.wideTile(trips, zeros, 3, -1, zeros, 0, 1, sink, 0, 3 * LANES, lastRow, 2 * LANES);
            VectorLoops.tile(trips, zeros, 3, -1, zeros, 0, 1, sink, 0, 3 * LANES, lastRow, LANES);
            VectorLoops.rowTile(trips, zeros, 3, zeros, 0, 1, sink, 0, trips % 4 == 0 ? 5 * LANES : 1);
            VectorLoops.addScaled(trips * LANES, 1, zeros, 1, sink, 0);
            sink[0] = VectorLoops.dot(trips * 4 * LANES, zeros, 0, zeros, 1);
        }
    }
}
