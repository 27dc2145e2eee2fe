/** A model's years, seasons, areas, sexes and bins, and its table of biology. */
@NullMarked
package org.otolith.bundles.population.stock;

import org.jspecify.annotations.NullMarked;
