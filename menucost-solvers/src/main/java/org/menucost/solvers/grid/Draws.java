package org.menucost.solvers.grid;

import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;

/** Random choices among a few outcomes. */
public final class Draws {
    private Draws() {}

    /** Draws one of 0 to {@code count - 1}, with chances that sum to one. */
    public static int index(int count, IntToDoubleFunction chance, RandomGenerator random) {
        double left = count == 1 ? 0 : random.nextDouble();
        for (int index = 0; index < count - 1; index++) {
            left -= chance.applyAsDouble(index);
            if (left < 0) {
                return index;
            }
        }
        return count - 1;
    }
}
