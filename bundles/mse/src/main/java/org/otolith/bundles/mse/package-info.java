/** Management strategy evaluation: the command and its file. */
@NullMarked
package org.otolith.bundles.mse;

import org.jspecify.annotations.NullMarked;
