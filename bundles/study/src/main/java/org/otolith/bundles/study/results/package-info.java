/** Scores summed up over replicates, as tables, figures and a verdict. */
@NullMarked
package org.otolith.bundles.study.results;

import org.jspecify.annotations.NullMarked;
