/** The posterior of a recorded model. */
@NullMarked
package org.otolith.platform.model.sample;

import org.jspecify.annotations.NullMarked;
