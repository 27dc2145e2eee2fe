/** What the data are compared with. */
@NullMarked
package org.otolith.bundles.population.observations;

import org.jspecify.annotations.NullMarked;
