/** Fitting a specification: the search, reweighting, standard errors and the account of it all. */
@NullMarked
package org.otolith.platform.model.fit;

import org.jspecify.annotations.NullMarked;
