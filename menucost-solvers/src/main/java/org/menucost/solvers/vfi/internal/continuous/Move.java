package org.menucost.solvers.vfi.internal.continuous;

import java.util.Arrays;
import java.util.List;

/** What one kind of draw does to the firms that get it, as stages that follow each other. One thread uses an instance. */
public final class Move {
    private final Stage[] stages;
    private final double[][] between;

    Move(List<Stage> stages) {
        this.stages = stages.toArray(Stage[]::new);
        between = new double[stages.size() - 1][];
        Arrays.setAll(between, k -> new double[this.stages[k].target().size()]);
    }

    /** Adds the mass that arrives to the last array. */
    public void push(double erosion, double[] mass, double[] arriving) {
        for (int k = 0; k < stages.length; k++) {
            stages[k].push(erosion, k == 0 ? mass : between[k - 1], k == between.length ? arriving : cleared(k));
        }
    }

    void expect(double erosion, double[] function, double[] expected) {
        for (int k = between.length; k >= 0; k--) {
            stages[k].expect(erosion, k == between.length ? function : between[k], k == 0 ? expected : cleared(k - 1));
        }
    }

    private double[] cleared(int k) {
        Arrays.fill(between[k], 0);
        return between[k];
    }
}
