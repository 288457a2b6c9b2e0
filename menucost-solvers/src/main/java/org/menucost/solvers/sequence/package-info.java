/** Models as maps between paths: Jacobians by the fake-news algorithm, Newton's method, and a test of determinacy. */
@NullMarked
package org.menucost.solvers.sequence;

import org.jspecify.annotations.NullMarked;
