/** Fits any model's parameters to target moments. */
@NullMarked
package org.menucost.solvers.calibration;

import org.jspecify.annotations.NullMarked;
