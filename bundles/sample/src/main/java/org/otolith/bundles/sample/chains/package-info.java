/** Runs Markov chains, and keeps their draws on disk. */
@NullMarked
package org.otolith.bundles.sample.chains;

import org.jspecify.annotations.NullMarked;
