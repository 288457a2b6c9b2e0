package org.menucost.solvers.sequence;

/**
 * One period in the life of many agents who look ahead and take aggregate inputs, such as prices, as given. Values,
 * policies and masses are flat arrays whose layout is the implementation's own. Each method overwrites its result
 * arrays and leaves its arguments alone. One thread uses an instance, so it may keep scratch space.
 */
public interface Population {
    /** Returns the length of a policy: whatever {@link #backward} must tell {@link #forward}. */
    int policySize();

    /** Returns the number of aggregates that the agents produce. */
    int outputs();

    /** From this period's inputs and the value at the start of the next, finds the policy and the value at the start of this one. */
    void backward(double[] inputs, double[] nextValue, double[] value, double[] policy);

    /**
     * From the mass at the start of this period, finds the mass at the start of the next and this period's outputs. Both
     * are linear in the mass. The inputs may move it directly, as inflation erodes prices.
     */
    void forward(double[] inputs, double[] policy, double[] mass, double[] nextMass, double[] outputs);

    /**
     * The transpose of {@link #forward}: finds {@code worth} such that, for any mass, {@code worth · mass} equals
     * {@code nextWorth · nextMass + outputWeights · outputs}.
     */
    void transpose(double[] inputs, double[] policy, double[] nextWorth, double[] outputWeights, double[] worth);
}
