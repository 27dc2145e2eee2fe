/** The Dirichlet and Dirichlet-multinomial likelihoods for compositions. */
@NullMarked
package org.otolith.bundles.dirichlet;

import org.jspecify.annotations.NullMarked;
