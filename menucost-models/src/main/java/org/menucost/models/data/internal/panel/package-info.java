/** The one path from rows to sorted price quotes. Not for users. */
@NullMarked
package org.menucost.models.data.internal.panel;

import org.jspecify.annotations.NullMarked;
