/** The multinomial likelihood for compositions, and its robust form. */
@NullMarked
package org.otolith.bundles.multinomial;

import org.jspecify.annotations.NullMarked;
