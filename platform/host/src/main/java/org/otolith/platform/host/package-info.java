/** The Felix container that bundles run in, and the event bus of a run. */
@NullMarked
package org.otolith.platform.host;

import org.jspecify.annotations.NullMarked;
