/**
 * What {@code otolith init} makes of a stock's data: a first model file, with its guesses marked.
 */
@NullMarked
package org.otolith.bundles.population.start;

import org.jspecify.annotations.NullMarked;
