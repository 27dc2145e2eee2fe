/** Fisheries and surveys: their data, their gear and how hard they fish. */
@NullMarked
package org.otolith.bundles.population.fleets;

import org.jspecify.annotations.NullMarked;
