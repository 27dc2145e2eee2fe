/** Estimates beside their true values. */
@NullMarked
package org.otolith.bundles.study.scores;

import org.jspecify.annotations.NullMarked;
