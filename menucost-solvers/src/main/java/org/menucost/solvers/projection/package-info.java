/** Global solutions of a model's equations as Chebyshev polynomials, fitted on a tensor grid or on simulated states. */
@NullMarked
package org.menucost.solvers.projection;

import org.jspecify.annotations.NullMarked;
