package org.menucost.solvers.sequence;

import java.io.Serializable;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Agents in their steady state, as a map from the paths of named inputs to the paths of named outputs. The agents learn
 * the inputs' paths at date 0. Every path is a change from the steady state, laid out as {@code [name][date]} in the order
 * of the names. A block is immutable.
 */
public interface Block extends Serializable {
    /** A block to first order, over some horizon. Many threads may use it at once. */
    interface Slopes {
        /** Returns the outputs' paths, given those of all inputs. */
        double[][] outputs(double[][] inputs);

        /** Returns how an output depends on an input far from date 0, by the output's lag, from 1 − horizon to horizon − 1. */
        double[] byLag(int output, int input);
    }

    /** Returns the name that errors show. */
    String name();

    /** Returns the names of what the agents take as given. */
    List<String> inputs();

    /** Returns the names of what they produce. */
    List<String> outputs();

    /** Returns the block to first order, over this many dates. */
    Slopes slopes(int horizon);

    /** Returns the exact map over this many dates. It keeps scratch space, so use it from one thread at a time. */
    UnaryOperator<double[][]> transition(int horizon);

    /**
     * Ties the block to some equations, as in {@code "cost = mc, demand = y, index"}. On the left of each pair is an input or
     * output of the block, and on the right a name of the equations; a lone name is both. An input follows the change in a
     * variable or a shock, and stays at rest if it is left out. The change in an output enters the equations as a shock.
     */
    default Wiring wired(String pairs) {
        return Wiring.parse(this, pairs);
    }
}
