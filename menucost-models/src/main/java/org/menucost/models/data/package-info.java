/** Price quotes and macro series, from files as people save them to targets and observables. */
@NullMarked
package org.menucost.models.data;

import org.jspecify.annotations.NullMarked;
