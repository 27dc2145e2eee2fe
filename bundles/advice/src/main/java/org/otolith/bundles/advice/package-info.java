/** Reference points, catch advice and short-term forecasts. */
@NullMarked
package org.otolith.bundles.advice;

import org.jspecify.annotations.NullMarked;
