/** Blanco, Boar, Jones and Midrigan, "The Inflation Accelerator" (2025): firms choose how many of their prices to change, but not which. */
@NullMarked
package org.menucost.models.accelerator;

import org.jspecify.annotations.NullMarked;
