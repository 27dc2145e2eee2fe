/** Schemes that set the effective sample size of compositions. */
@NullMarked
package org.otolith.bundles.weighting;

import org.jspecify.annotations.NullMarked;
