/** The fit, its standard diagnostics and its advice, as one command. */
@NullMarked
package org.otolith.bundles.assess;

import org.jspecify.annotations.NullMarked;
