/** Surveys of the components of a spawning stock, as a kind of observation. */
@NullMarked
package org.otolith.bundles.spawningcomponents;

import org.jspecify.annotations.NullMarked;
