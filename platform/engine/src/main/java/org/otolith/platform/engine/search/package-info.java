/** Finding the optimum of a recorded objective, and the uncertainty about it. */
@NullMarked
package org.otolith.platform.engine.search;

import org.jspecify.annotations.NullMarked;
