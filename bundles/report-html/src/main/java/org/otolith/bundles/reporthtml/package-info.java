/** Writes a run's report: one HTML page, and each of its figures as an SVG file. */
@NullMarked
package org.otolith.bundles.reporthtml;

import org.jspecify.annotations.NullMarked;
