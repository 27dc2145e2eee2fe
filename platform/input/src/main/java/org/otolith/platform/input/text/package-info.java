/** Numbers, classes and names as people write them, and the limits on what is read. */
@NullMarked
package org.otolith.platform.input.text;

import org.jspecify.annotations.NullMarked;
