/** Puts a description of firms on a grid. It knows nothing of the economy around them. Not for users: it may change in any release. */
@NullMarked
package org.menucost.models.pricing.internal.firms;

import org.jspecify.annotations.NullMarked;
