/** Finite stand-ins for continuous states and shocks: axes, Markov chains and discretized distributions. */
@NullMarked
package org.menucost.solvers.grid;

import org.jspecify.annotations.NullMarked;
