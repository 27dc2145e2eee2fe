/** Work that is shared among threads, shards and Spark, and the journal of its outcomes. */
@NullMarked
package org.otolith.platform.run.parallel;

import org.jspecify.annotations.NullMarked;
