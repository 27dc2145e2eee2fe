/** The harvest rule for lake whitefish in the upper Great Lakes. */
@NullMarked
package org.otolith.bundles.greatlakes;

import org.jspecify.annotations.NullMarked;
