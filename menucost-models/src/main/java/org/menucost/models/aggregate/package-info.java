/** What the families of models share about shocks to the whole economy. */
@NullMarked
package org.menucost.models.aggregate;

import org.jspecify.annotations.NullMarked;
