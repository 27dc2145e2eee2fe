/** The simulated futures, and how a policy fares in them. */
@NullMarked
package org.otolith.bundles.mse.simulation;

import org.jspecify.annotations.NullMarked;
