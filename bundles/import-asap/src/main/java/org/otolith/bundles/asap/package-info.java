/** Imports ASAP3 input files. */
@NullMarked
package org.otolith.bundles.asap;

import org.jspecify.annotations.NullMarked;
