/** Changes of variables, learnt in warm-up, that bring a target nearer to a standard normal. */
@NullMarked
package org.otolith.bundles.samplers.transform;

import org.jspecify.annotations.NullMarked;
