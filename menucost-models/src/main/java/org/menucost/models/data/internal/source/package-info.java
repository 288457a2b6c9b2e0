/** Rows from CSV, workbooks, Stata files, databases and memory, all in one form. Not for users. */
@NullMarked
package org.menucost.models.data.internal.source;

import org.jspecify.annotations.NullMarked;
