/** Measures Otolith beside the same models in R. It is no part of the product. */
@NullMarked
package org.otolith.distribution.benchmark;

import org.jspecify.annotations.NullMarked;
