/** Firms on their grid: at rest, and as a block between paths of inputs and outputs. It knows no policy. Not for users: it may change in any release. */
@NullMarked
package org.menucost.models.pricing.internal.sector;

import org.jspecify.annotations.NullMarked;
