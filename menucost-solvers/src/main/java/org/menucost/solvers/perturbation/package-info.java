/** Taylor approximations of orders 1 to 3 to the solution of a model's equations, around its deterministic steady state. */
@NullMarked
package org.menucost.solvers.perturbation;

import org.jspecify.annotations.NullMarked;
