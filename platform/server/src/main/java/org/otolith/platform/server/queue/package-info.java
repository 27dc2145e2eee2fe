/** The life of a run, from its acceptance to its outcome. */
@NullMarked
package org.otolith.platform.server.queue;

import org.jspecify.annotations.NullMarked;
