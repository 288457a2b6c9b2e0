package org.menucost.solvers.sequence;

import java.io.Serializable;
import org.menucost.api.Range;

/**
 * How to differentiate a {@link Population} numerically.
 *
 * @param ofInputs the side on which inputs are moved. Where an input sits on a kink, as zero inflation does on a grid of
 *     prices, the two sides differ and {@code BOTH} gives their mean.
 * @param ofValues the side on which next period's value is moved. One side costs half as much as both.
 * @param step the largest change made to any input or element of the value
 */
public record Differences(Side ofInputs, Side ofValues, double step) implements Serializable {
    /** Where a derivative is measured. */
    public enum Side {
        /** Between the steady state and a step above it. */
        ABOVE,
        /** Between the steady state and a step below it. */
        BELOW,
        /** Between a step below and a step above. */
        BOTH
    }

    /** Checks the step. */
    public Differences {
        Range.POSITIVE.check("The step of a finite difference", step);
    }

    /** Returns central differences with a step of 1e-6. */
    public static Differences central() {
        return new Differences(Side.BOTH, Side.BOTH, 1e-6);
    }

    /** Returns the population to first order around these steady inputs, value and mass. */
    public DifferencedPopulation linearize(Population population, double[] inputs, double[] value, double[] mass) {
        return new DifferencedPopulation(population, this, inputs.clone(), value.clone(), mass.clone());
    }
}
