package org.menucost.models.data.internal.panel;

import java.util.Arrays;
import java.util.function.IntFunction;

/**
 * A division of the listings into groups, numbered in order of appearance.
 *
 * @param of each listing's group
 * @param count the number of groups
 * @param name what the file calls a group
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
record Partition(int[] of, int count, IntFunction<String> name) {
    /** Returns the groups whose listings are together in both. */
    Partition and(Partition other) {
        long[] keys = new long[of.length];
        Arrays.setAll(keys, listing -> (long) of[listing] << 32 | other.of[listing]);
        long[] sorted = keys.clone();
        Arrays.sort(sorted);
        int[] groupOfRank = new int[keys.length];
        Arrays.fill(groupOfRank, -1);
        int[] groups = new int[keys.length];
        int[] firsts = new int[keys.length];
        int found = 0;
        for (int listing = 0; listing < keys.length; listing++) {
            int rank = Arrays.binarySearch(sorted, keys[listing]);
            if (groupOfRank[rank] < 0) {
                firsts[found] = listing;
                groupOfRank[rank] = found++;
            }
            groups[listing] = groupOfRank[rank];
        }
        return new Partition(
                groups,
                found,
                group -> name.apply(of[firsts[group]]) + " / " + other.name.apply(other.of[firsts[group]]));
    }

    /** Returns each group's first listing. */
    int[] firstListings() {
        int[] firsts = new int[count];
        for (int listing = of.length - 1; listing >= 0; listing--) {
            firsts[of[listing]] = listing;
        }
        return firsts;
    }
}
