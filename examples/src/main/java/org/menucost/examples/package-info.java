/** The quickstart, and one program for each paper. */
@NullMarked
package org.menucost.examples;

import org.jspecify.annotations.NullMarked;
