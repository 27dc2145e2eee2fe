/** Scenarios of future recruitment. */
@NullMarked
package org.otolith.bundles.recruitmentscenarios;

import org.jspecify.annotations.NullMarked;
