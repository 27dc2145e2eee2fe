/** What an evaluation starts from: its policies, and draws of the stock. */
@NullMarked
package org.otolith.bundles.mse.input;

import org.jspecify.annotations.NullMarked;
