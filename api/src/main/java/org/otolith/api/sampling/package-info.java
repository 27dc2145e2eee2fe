/** Posteriors, and the samplers that draw from them. */
@Export
@Version("1.1.0")
@NullMarked
package org.otolith.api.sampling;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
