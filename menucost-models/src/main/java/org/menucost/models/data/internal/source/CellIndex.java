package org.menucost.models.data.internal.source;

import java.util.Arrays;

/** Numbers the distinct contents of some columns in order of appearance, without making a string for each row. */
public final class CellIndex {
    /** An entry is its number in two chars, then each cell's length in two and its text. */
    private static final int NUMBER = 2;

    private char[] entries = new char[1024];
    private int used;
    /** A hash in the upper half, and one more than the entry's offset in the lower. */
    private long[] slots = new long[64];

    private int size;
    private int last;
    private int afterLast;
    private boolean repeating;

    /** Returns the number of distinct contents so far. */
    public int size() {
        return size;
    }

    /** Returns the number of the row's contents, which is the old {@link #size} if they are new. Give as many columns each time. */
    public int indexOf(Row row, int[] columns) {
        // Sorted files keep repeating an entry, or keep going on to the next, so the last move is the best guess.
        int guess = repeating ? last : afterLast;
        if (guess == used || !matches(row, columns, guess)) {
            int before = last;
            lookUp(row, columns);
            repeating = last == before;
        }
        return intAt(last);
    }

    private int intAt(int offset) {
        return entries[offset] << 16 | entries[offset + 1];
    }

    private boolean matches(Row row, int[] columns, int entry) {
        char[] chars = row.chars();
        int at = entry + NUMBER;
        for (int column : columns) {
            int from = row.start(column);
            int length = row.end(column) - from;
            if (intAt(at) != length) {
                return false;
            }
            at += NUMBER;
            if (!Arrays.equals(entries, at, at + length, chars, from, from + length)) {
                return false;
            }
            at += length;
        }
        last = entry;
        afterLast = at;
        return true;
    }

    private void lookUp(Row row, int[] columns) {
        long mixed = 0;
        for (int column : columns) {
            mixed = (Long.rotateLeft(mixed, 29) + row.hash(column) + 1) * 0x9E3779B97F4A7C15L;
        }
        int hash = (int) (mixed >>> 32);
        int slot = firstSlot(hash);
        for (; slots[slot] != 0; slot = (slot + 1) & (slots.length - 1)) {
            if ((int) (slots[slot] >>> 32) == hash && matches(row, columns, (int) slots[slot] - 1)) {
                return;
            }
        }
        slots[slot] = (long) hash << 32 | (used + 1);
        append(row, columns);
        if (2 * size > slots.length) {
            grow();
        }
    }

    private int firstSlot(int hash) {
        return hash >>> (Integer.numberOfLeadingZeros(slots.length) + 1);
    }

    private void append(Row row, int[] columns) {
        last = used;
        putInt(size++, 0);
        for (int column : columns) {
            int length = row.end(column) - row.start(column);
            putInt(length, length);
            System.arraycopy(row.chars(), row.start(column), entries, used, length);
            used += length;
        }
        afterLast = used;
    }

    private void putInt(int value, int roomAfter) {
        if (used + NUMBER + roomAfter > entries.length) {
            entries = Arrays.copyOf(entries, Math.toIntExact(3L * (used + NUMBER + roomAfter) / 2));
        }
        entries[used++] = (char) (value >>> 16);
        entries[used++] = (char) value;
    }

    private void grow() {
        long[] old = slots;
        slots = new long[2 * old.length];
        for (long entry : old) {
            if (entry != 0) {
                int slot = firstSlot((int) (entry >>> 32));
                while (slots[slot] != 0) {
                    slot = (slot + 1) & (slots.length - 1);
                }
                slots[slot] = entry;
            }
        }
    }
}
