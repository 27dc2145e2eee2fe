/** A rough stock, from which the search starts. */
@NullMarked
package org.otolith.bundles.population.starts;

import org.jspecify.annotations.NullMarked;
