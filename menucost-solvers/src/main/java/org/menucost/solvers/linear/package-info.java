/** The real generalized Schur (QZ) decomposition, and Klein's solution of linear rational-expectations models. */
@NullMarked
package org.menucost.solvers.linear;

import org.jspecify.annotations.NullMarked;
