/** How fish move between areas. */
@NullMarked
package org.otolith.bundles.population.movement;

import org.jspecify.annotations.NullMarked;
