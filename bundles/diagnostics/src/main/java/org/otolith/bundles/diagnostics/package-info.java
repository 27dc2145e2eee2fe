/** What a review panel asks of a fit. Each analysis works on any process model. */
@NullMarked
package org.otolith.bundles.diagnostics;

import org.jspecify.annotations.NullMarked;
