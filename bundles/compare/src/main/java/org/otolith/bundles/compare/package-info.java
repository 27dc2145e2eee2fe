/**
 * The {@code compare} and {@code sensitivity} commands: several fits of one stock, side by side.
 */
@NullMarked
package org.otolith.bundles.compare;

import org.jspecify.annotations.NullMarked;
