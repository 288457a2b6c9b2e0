/** What the packages of models share. It is not for users, and may change in any release. */
@NullMarked
package org.menucost.models.internal;

import org.jspecify.annotations.NullMarked;
