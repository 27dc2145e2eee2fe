/** The no-U-turn sampler and random-walk Metropolis. */
@NullMarked
package org.otolith.bundles.samplers;

import org.jspecify.annotations.NullMarked;
