/** JMH benchmarks, and the run that times them beside other programs. */
@NullMarked
package org.menucost.benchmarks;

import org.jspecify.annotations.NullMarked;
