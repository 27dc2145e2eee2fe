/** Selectivity curves. */
@NullMarked
package org.otolith.bundles.selectivity;

import org.jspecify.annotations.NullMarked;
