/** The differentiable number type, special functions, random draws and quantiles. */
@Export
@Version("1.1.0")
@NullMarked
package org.otolith.api.math;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
