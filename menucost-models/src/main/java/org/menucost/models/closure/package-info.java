/** Ready-made economies around the firms: New Keynesian, with materials, and networks of sectors, under money or a Taylor rule. */
@NullMarked
package org.menucost.models.closure;

import org.jspecify.annotations.NullMarked;
