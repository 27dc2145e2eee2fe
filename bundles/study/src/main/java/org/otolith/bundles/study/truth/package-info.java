/** The operating models that a study can draw its data from. */
@NullMarked
package org.otolith.bundles.study.truth;

import org.jspecify.annotations.NullMarked;
