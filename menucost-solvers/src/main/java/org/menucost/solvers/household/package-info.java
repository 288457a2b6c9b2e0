/** Households who save, borrow up to a limit and choose their hours: the endogenous grid method, and their distribution. */
@NullMarked
package org.menucost.solvers.household;

import org.jspecify.annotations.NullMarked;
