/** Model files as specifications, and what can be done with one. */
@NullMarked
package org.otolith.platform.model;

import org.jspecify.annotations.NullMarked;
