/** Residuals that allow for the unobserved states: one step ahead, and of the processes. */
@NullMarked
package org.otolith.platform.model.residual;

import org.jspecify.annotations.NullMarked;
