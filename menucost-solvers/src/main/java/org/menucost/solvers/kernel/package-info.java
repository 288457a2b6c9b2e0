/** The array loops that solvers spend their time in. */
@NullMarked
package org.menucost.solvers.kernel;

import org.jspecify.annotations.NullMarked;
