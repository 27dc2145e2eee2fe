/** The life of a run, from its request to its folder. Programs start at {@link Otolith}. */
@NullMarked
package org.otolith.platform.run;

import org.jspecify.annotations.NullMarked;
