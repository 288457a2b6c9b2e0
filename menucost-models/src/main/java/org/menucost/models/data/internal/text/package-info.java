/** What one cell's text means: a name, a number or a date. Not for users. */
@NullMarked
package org.menucost.models.data.internal.text;

import org.jspecify.annotations.NullMarked;
