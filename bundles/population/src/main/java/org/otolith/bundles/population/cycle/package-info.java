/** The year as a list of steps, and the equilibrium that it leads to. */
@NullMarked
package org.otolith.bundles.population.cycle;

import org.jspecify.annotations.NullMarked;
