/** Writes a run's results for programs to read: {@code result.json} and the CSV tables. */
@NullMarked
package org.otolith.bundles.reportfiles;

import org.jspecify.annotations.NullMarked;
