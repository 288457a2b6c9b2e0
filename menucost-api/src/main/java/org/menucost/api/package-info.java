/** What a user of menucost holds: models, targets, calibrations, tables and the exceptions. */
@NullMarked
package org.menucost.api;

import org.jspecify.annotations.NullMarked;
