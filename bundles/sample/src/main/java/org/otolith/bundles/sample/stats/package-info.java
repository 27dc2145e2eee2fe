/** Summaries and diagnostics of draws, which agree with R's coda, posterior and loo. */
@NullMarked
package org.otolith.bundles.sample.stats;

import org.jspecify.annotations.NullMarked;
