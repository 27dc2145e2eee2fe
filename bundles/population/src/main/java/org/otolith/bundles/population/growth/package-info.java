/** How fish grow, and what follows from their length. */
@NullMarked
package org.otolith.bundles.population.growth;

import org.jspecify.annotations.NullMarked;
