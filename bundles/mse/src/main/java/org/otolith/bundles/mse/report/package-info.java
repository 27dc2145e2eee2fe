/** An evaluation's tables, figures and words. */
@NullMarked
package org.otolith.bundles.mse.report;

import org.jspecify.annotations.NullMarked;
