/** What the build does to the jars that it ships. */
@NullMarked
package org.otolith.distribution.packing;

import org.jspecify.annotations.NullMarked;
