/** The differentiable number type, and the special functions behind it. */
@Export
@Version("1.0.0")
@NullMarked
package org.otolith.api.math;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
