/** The models and weighting schemes that a study tests. */
@NullMarked
package org.otolith.bundles.study.estimators;

import org.jspecify.annotations.NullMarked;
