/** Analyses, and what the platform does for them. */
@Export
@Version("1.1.0")
@NullMarked
package org.otolith.api.run;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
