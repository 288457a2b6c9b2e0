/** Pictures of results, as PNG or SVG. Drawing needs XChart, an optional dependency, and no display. */
@NullMarked
package org.menucost.models.chart;

import org.jspecify.annotations.NullMarked;
