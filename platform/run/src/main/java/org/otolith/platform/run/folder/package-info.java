/** A run's places on disk: its results, which appear whole or not at all, and its checkpoints. */
@NullMarked
package org.otolith.platform.run.folder;

import org.jspecify.annotations.NullMarked;
