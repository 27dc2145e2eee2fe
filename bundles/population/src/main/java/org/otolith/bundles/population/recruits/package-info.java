/** Spawning, and the fish that enter: recruits, stocked fish and the errors of survival. */
@NullMarked
package org.otolith.bundles.population.recruits;

import org.jspecify.annotations.NullMarked;
