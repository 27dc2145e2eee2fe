/** Imports Stock Synthesis 3.30 input files. */
@NullMarked
package org.otolith.bundles.stocksynthesis;

import org.jspecify.annotations.NullMarked;
