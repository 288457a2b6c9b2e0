package org.menucost.solvers.sequence;

/**
 * A {@link Population}'s period, to first order around its steady state. Get one from {@link Differences}, or implement
 * it to supply exact derivatives. Each method overwrites its result arrays and leaves its arguments alone.
 */
public interface LinearPopulation {
    /**
     * The lengths of the arrays.
     *
     * @param inputs the aggregates that the agents take as given
     * @param outputs the aggregates that they produce
     * @param values the length of a value
     * @param states the length of a mass
     */
    record Sizes(int inputs, int outputs, int values, int states) {}

    /** Returns the lengths of the arrays. */
    Sizes sizes();

    /**
     * Takes a backward and a forward step from the steady mass. Every array is a change from the steady state: the first
     * two are the causes, and the last three their effects.
     */
    void respond(double[] inputs, double[] nextValue, double[] value, double[] nextMass, double[] outputs);

    /** Does {@link Population#transpose} at the steady inputs and policy. */
    void transpose(double[] nextWorth, double[] outputWeights, double[] worth);
}
