/** The papers' closure, in which money sets the nominal wage. That leaves one unknown path, which it solves exactly or to first order. Not for users: it may change in any release. */
@NullMarked
package org.menucost.models.pricing.internal.money;

import org.jspecify.annotations.NullMarked;
