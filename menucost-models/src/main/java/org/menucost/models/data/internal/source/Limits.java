package org.menucost.models.data.internal.source;

/** The most that any source may hold. */
public final class Limits {
    /** Characters in a row. */
    public static final int ROW_LENGTH = 1 << 20;
    /** Columns in a table. */
    public static final int COLUMNS = 16_384;
    /** Bytes in a file, once unpacked: 64 GiB. */
    static final long BYTES = 1L << 36;

    private static final long ALWAYS_UNPACKED = 1L << 26;
    /** Tables unpack to between 3 and 30 times their size. */
    private static final int EXPANSION = 250;

    private Limits() {}

    /** Returns the most bytes that a packed file of this size may unpack to. */
    static long unpacked(long packed) {
        return Math.min(BYTES, ALWAYS_UNPACKED + EXPANSION * packed);
    }
}
