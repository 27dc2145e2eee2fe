/** Harvest control rules. */
@NullMarked
package org.otolith.bundles.controlrules;

import org.jspecify.annotations.NullMarked;
