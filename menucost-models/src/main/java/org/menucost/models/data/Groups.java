package org.menucost.models.data;

import java.io.Serializable;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The group that each item belongs to.
 *
 * @param ofItem for each item, a position in {@code names}
 * @param names what the file calls each group
 */
@SuppressWarnings("ArrayRecordComponent") // never compared, and never leaves the package
record Groups(int[] ofItem, List<String> names) implements Serializable {
    /** Returns groups of one item each, numbered from 0. */
    static Groups oneEach(int items) {
        return new Groups(IntStream.range(0, items).toArray(), new Numbered(items));
    }

    int count() {
        return names.size();
    }

    /** Returns the items, with those of a group together. */
    int[] itemsInOrder() {
        return IntStream.range(0, ofItem.length)
                .mapToLong(item -> (long) ofItem[item] << 32 | item)
                .sorted()
                .mapToInt(key -> (int) key)
                .toArray();
    }

    Groups select(int[] items) {
        return new Groups(Arrays.stream(items).map(item -> ofItem[item]).toArray(), names);
    }

    private static final class Numbered extends AbstractList<String> implements Serializable {
        private static final long serialVersionUID = 1L;
        private final int size;

        Numbered(int size) {
            this.size = size;
        }

        @Override
        public String get(int index) {
            return Integer.toString(index);
        }

        @Override
        public int size() {
            return size;
        }
    }
}
