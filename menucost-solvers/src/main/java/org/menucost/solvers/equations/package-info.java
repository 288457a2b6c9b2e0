/** A model written once as equations and differentiated automatically: its steady state, its perfect-foresight paths, and what every stochastic solution of it can do. */
@NullMarked
package org.menucost.solvers.equations;

import org.jspecify.annotations.NullMarked;
