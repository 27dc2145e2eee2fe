/** The command {@code sample}. */
@NullMarked
package org.otolith.bundles.sample;

import org.jspecify.annotations.NullMarked;
