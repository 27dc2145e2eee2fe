/** Draws a figure as SVG that needs no style sheet, script or other file. */
@NullMarked
package org.otolith.bundles.reporthtml.chart;

import org.jspecify.annotations.NullMarked;
