/**
 * Firms that may set any price. A firm's state is the gap between its log price and the flexible one, which is a row of the
 * grid, and at most one more number, which is a column. {@link org.menucost.solvers.vfi.internal.continuous.GapProcess} says what that number is.
 */
@NullMarked
package org.menucost.solvers.vfi.internal.continuous;

import org.jspecify.annotations.NullMarked;
