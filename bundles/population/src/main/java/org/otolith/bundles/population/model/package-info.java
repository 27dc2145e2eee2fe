/** A model's parts, and its years as they were. */
@NullMarked
package org.otolith.bundles.population.model;

import org.jspecify.annotations.NullMarked;
