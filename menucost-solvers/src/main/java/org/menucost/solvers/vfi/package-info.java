/**
 * When firms reset a price: {@link org.menucost.solvers.vfi.ResetRule}. The other public classes here are deprecated. They still solve a model, with
 * resets that land on one price, but the library's own firms are solved in the internal packages below this one.
 */
@NullMarked
package org.menucost.solvers.vfi;

import org.jspecify.annotations.NullMarked;
