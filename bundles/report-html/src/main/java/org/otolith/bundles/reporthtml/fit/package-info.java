/** Describes a fit with the same sections, tables and figures that analyses use. */
@NullMarked
package org.otolith.bundles.reporthtml.fit;

import org.jspecify.annotations.NullMarked;
