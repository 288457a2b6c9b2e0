/** From rows to macro series. Not for users. */
@NullMarked
package org.menucost.models.data.internal.series;

import org.jspecify.annotations.NullMarked;
