/** Exact differentiation: arithmetic is recorded once, compiled to flat arrays, and replayed. */
@NullMarked
package org.otolith.platform.engine.tape;

import org.jspecify.annotations.NullMarked;
