/** Ways to repeat work: accelerated fixed points, and independent tasks across cores. */
@NullMarked
package org.menucost.solvers.iteration;

import org.jspecify.annotations.NullMarked;
