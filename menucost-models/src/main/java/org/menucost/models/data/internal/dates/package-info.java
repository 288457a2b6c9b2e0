/** The one reading of a column of dates, which panels and series share. Not for users. */
@NullMarked
package org.menucost.models.data.internal.dates;

import org.jspecify.annotations.NullMarked;
