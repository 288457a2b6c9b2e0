/** Ferroni and Villa's (2024) New Keynesian economy with capital and indexed prices, with unequal households or one. */
@NullMarked
package org.menucost.models.hank;

import org.jspecify.annotations.NullMarked;
