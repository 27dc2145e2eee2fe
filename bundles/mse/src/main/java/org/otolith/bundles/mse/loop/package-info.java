/** The closed loop: simulated data, and the assessments that are made from them. */
@NullMarked
package org.otolith.bundles.mse.loop;

import org.jspecify.annotations.NullMarked;
