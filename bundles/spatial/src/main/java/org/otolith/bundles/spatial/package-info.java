/** The spatial operating model of Fisch et al. (2021), and its sampling model. */
@NullMarked
package org.otolith.bundles.spatial;

import org.jspecify.annotations.NullMarked;
