/** Value and distribution iteration for firms that choose when, and to where, to reset a price. */
@NullMarked
package org.menucost.solvers.vfi;

import org.jspecify.annotations.NullMarked;
