/** Natural mortality and its priors, and how hard fleets fish. */
@NullMarked
package org.otolith.bundles.mortality;

import org.jspecify.annotations.NullMarked;
