/** Bayesian estimation: Kalman and particle filters, Metropolis-Hastings chains with checkpoints, and their diagnostics. Start at {@link org.menucost.solvers.estimation.Estimation}. */
@NullMarked
package org.menucost.solvers.estimation;

import org.jspecify.annotations.NullMarked;
