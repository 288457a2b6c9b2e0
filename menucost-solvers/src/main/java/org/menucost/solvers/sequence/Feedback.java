package org.menucost.solvers.sequence;

import java.io.Serializable;
import java.util.List;
import org.menucost.api.InvalidInputException;

/**
 * How a population closes a system of equations. Its inputs are variables of the equations, and the changes in its
 * outputs enter the equations as shocks.
 *
 * @param inputs the variable that is each of the population's first inputs; any later ones stay at rest
 * @param outputs the shock that carries each of its first outputs
 * @param jacobians the population's Jacobians, whose horizon becomes the system's
 */
public record Feedback(List<String> inputs, List<String> outputs, Jacobians jacobians) implements Serializable {
    /** Checks that the Jacobians have these inputs and outputs. */
    public Feedback {
        inputs = List.copyOf(inputs);
        outputs = List.copyOf(outputs);
        if (inputs.size() > jacobians.inputs() || outputs.size() > jacobians.outputs()) {
            throw new InvalidInputException("The Jacobians have " + jacobians.inputs() + " inputs and "
                    + jacobians.outputs() + " outputs, too few for " + inputs + " and " + outputs
                    + ". Give at most one name for each.");
        }
    }
}
