/** One economy of heterogeneous firms that reset prices, of which Karadi-Reiff and Costain-Nakov are presets. */
@NullMarked
package org.menucost.models.pricing;

import org.jspecify.annotations.NullMarked;
