/** The age-structured and size-structured models, which put the parts of a population together. */
@NullMarked
package org.otolith.bundles.population;

import org.jspecify.annotations.NullMarked;
