/** Pictures of results, as PDF, SVG or PNG. Drawing needs no display and no font on the machine. */
@NullMarked
package org.menucost.models.chart;

import org.jspecify.annotations.NullMarked;
