/** Recaptures of tagged fish, as a kind of observation. */
@NullMarked
package org.otolith.bundles.tags;

import org.jspecify.annotations.NullMarked;
