/** Reads Dynare's {@code .mod} files as equations. */
@NullMarked
package org.menucost.solvers.dynare;

import org.jspecify.annotations.NullMarked;
