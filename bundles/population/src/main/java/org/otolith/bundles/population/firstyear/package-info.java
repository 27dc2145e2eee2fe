/** The fish that are alive when a model starts. */
@NullMarked
package org.otolith.bundles.population.firstyear;

import org.jspecify.annotations.NullMarked;
