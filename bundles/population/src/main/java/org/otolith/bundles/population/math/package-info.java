/** Arithmetic on a value for each bin, or for each cell. */
@NullMarked
package org.otolith.bundles.population.math;

import org.jspecify.annotations.NullMarked;
