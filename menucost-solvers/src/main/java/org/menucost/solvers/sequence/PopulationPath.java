package org.menucost.solvers.sequence;

import java.util.Arrays;
import java.util.stream.Stream;
import org.menucost.api.CancelledException;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Range;

/** Follows a {@link Population} exactly along given paths of its inputs, which become known at date 0. */
public final class PopulationPath {
    private static final String TASK = "the transition";

    /** Sees each date of a transition. The arrays are reused, so copy what you keep. */
    @FunctionalInterface
    public interface Observer {
        /** Receives a date's policy, and the mass at its start. */
        void see(int date, double[] policy, double[] mass);
    }

    private final Population population;
    private final double[] finalValue;
    private final double[] firstMass;
    private final double[][] policies;

    /** Prepares for this many dates, which begin with this mass and are followed by this value. */
    public PopulationPath(Population population, double[] firstMass, double[] finalValue, int horizon) {
        this(
                population,
                firstMass.clone(),
                finalValue.clone(),
                new double[(int) Range.POSITIVE.check("The horizon", horizon)][population.policySize()]);
    }

    private PopulationPath(Population population, double[] firstMass, double[] finalValue, double[][] policies) {
        this.population = population;
        this.firstMass = firstMass;
        this.finalValue = finalValue;
        this.policies = policies;
    }

    /** Returns a path of fewer dates, which takes over this one's memory. */
    public PopulationPath firstDates(int horizon) {
        Range.closed(1, policies.length).check("The horizon", horizon);
        return new PopulationPath(population, firstMass, finalValue, Arrays.copyOf(policies, horizon));
    }

    /** Returns the outputs' paths, {@code [output][date]}, given the inputs' paths, {@code [input][date]}. */
    public double[][] outputs(double[][] inputs) {
        return outputs(inputs, policies.length, (date, policy, mass) -> {});
    }

    /**
     * Returns the outputs' paths, and shows each date to the observer on the way.
     *
     * @param steadyFrom the date from which the inputs are those that reproduce the final value, so that one policy serves
     */
    public double[][] outputs(double[][] inputs, int steadyFrom, Observer observer) {
        int horizon = policies.length;
        if (Stream.of(inputs).anyMatch(path -> path.length != horizon)) {
            throw new InvalidInputException("Each input's path needs " + horizon + " dates, but they have "
                    + Stream.of(inputs).map(path -> path.length).toList() + ". Give one value for each date.");
        }
        double[][] values = {finalValue.clone(), finalValue.clone()};
        for (int t = horizon - 1; t >= 0; t--) {
            if (t >= steadyFrom && t < horizon - 1) {
                System.arraycopy(policies[t + 1], 0, policies[t], 0, policies[t].length);
            } else {
                population.backward(at(inputs, t), values[t % 2], values[1 - t % 2], policies[t]);
            }
        }
        double[][] masses = {firstMass.clone(), firstMass.clone()};
        double[] now = new double[population.outputs()];
        double[][] paths = new double[now.length][horizon];
        for (int t = 0; t < horizon; t++) {
            observer.see(t, policies[t], masses[t % 2]);
            population.forward(at(inputs, t), policies[t], masses[t % 2], masses[1 - t % 2], now);
            for (int output = 0; output < now.length; output++) {
                paths[output][t] = now[output];
            }
        }
        return paths;
    }

    private static double[] at(double[][] paths, int date) {
        CancelledException.throwIfInterrupted(TASK);
        double[] values = new double[paths.length];
        Arrays.setAll(values, i -> paths[i][date]);
        return values;
    }
}
