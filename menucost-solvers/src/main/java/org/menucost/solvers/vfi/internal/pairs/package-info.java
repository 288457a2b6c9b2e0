/**
 * Firms with two products, each of whose log productivity is an AR(1). A firm has four states: the mean of its two price gaps, the mean of
 * its two productivities, and half the difference within each pair. Shocks move the two means as they move one product, and the two
 * half-differences likewise, so a period is made of the stages of {@link org.menucost.solvers.vfi.internal.continuous.MeanReversion}.
 */
@NullMarked
package org.menucost.solvers.vfi.internal.pairs;

import org.jspecify.annotations.NullMarked;
