/** The front doors: {@code Models}, {@code Experiments} and {@code Shocks}. */
@NullMarked
package org.menucost.models;

import org.jspecify.annotations.NullMarked;
