/** Turns records of single fish, yields, radii and acoustic densities into a stock's tables. */
@NullMarked
package org.otolith.bundles.prepare;

import org.jspecify.annotations.NullMarked;
