/** What a process model builds with: parameters, processes, series and the terms that they add. */
@NullMarked
package org.otolith.platform.model.build;

import org.jspecify.annotations.NullMarked;
