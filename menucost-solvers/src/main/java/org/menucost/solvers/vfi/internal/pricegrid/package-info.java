/** Firms for which only finitely many prices exist, as in Costain and Nakov. */
@NullMarked
package org.menucost.solvers.vfi.internal.pricegrid;

import org.jspecify.annotations.NullMarked;
