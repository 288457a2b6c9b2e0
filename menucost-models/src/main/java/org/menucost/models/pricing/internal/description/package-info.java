/** A pricing model and its experiments as plain values, which is all that the solvers see of them. Not for users: it may change in any release. */
@NullMarked
package org.menucost.models.pricing.internal.description;

import org.jspecify.annotations.NullMarked;
