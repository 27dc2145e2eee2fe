/** The same cycle, in equilibrium and in the years to come. */
@NullMarked
package org.otolith.bundles.population.future;

import org.jspecify.annotations.NullMarked;
