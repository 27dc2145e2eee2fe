/** Likelihood families. Each gives its density, simulator and residuals together. */
@Export
@Version("1.1.0")
@NullMarked
package org.otolith.api.likelihood;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
