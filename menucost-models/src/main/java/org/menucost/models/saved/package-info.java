/** Calibrated models as text files that a person can read and edit. docs/saved-models.md has the format. */
@NullMarked
package org.menucost.models.saved;

import org.jspecify.annotations.NullMarked;
