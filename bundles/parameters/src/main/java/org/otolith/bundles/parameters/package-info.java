/** Priors, and the ways in which any parameter may change over years. */
@NullMarked
package org.otolith.bundles.parameters;

import org.jspecify.annotations.NullMarked;
