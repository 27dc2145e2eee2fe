/** What a model reports, and the view of it that analyses get. */
@NullMarked
package org.otolith.bundles.population.results;

import org.jspecify.annotations.NullMarked;
