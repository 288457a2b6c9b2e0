/**
 * Firms that choose when, and to where, to reset a price. {@link org.menucost.solvers.vfi.internal.PriceSetters} has one period
 * of their life, and each package below this one is a kind of firm. Not for users: it may change in any release.
 */
@NullMarked
package org.menucost.solvers.vfi.internal;

import org.jspecify.annotations.NullMarked;
