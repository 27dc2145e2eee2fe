/** Logistic-normal likelihoods, whose errors are correlated between neighbouring bins. */
@NullMarked
package org.otolith.bundles.logisticnormal;

import org.jspecify.annotations.NullMarked;
