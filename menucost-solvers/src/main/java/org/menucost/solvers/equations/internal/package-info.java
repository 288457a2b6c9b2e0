/** What the solvers of equations share across packages. Not for users. */
@NullMarked
package org.menucost.solvers.equations.internal;

import org.jspecify.annotations.NullMarked;
