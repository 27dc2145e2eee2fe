/** The events that bundles and the platform exchange during a run. */
@Export
@Version("1.1.0")
@NullMarked
package org.otolith.api.event;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
