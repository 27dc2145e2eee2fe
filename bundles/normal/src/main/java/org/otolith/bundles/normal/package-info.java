/** Lognormal and normal likelihoods for catches and indices. */
@NullMarked
package org.otolith.bundles.normal;

import org.jspecify.annotations.NullMarked;
