/** How a process model states its parameters, processes, observations and derived quantities. */
@Export
@Version("1.1.0")
@NullMarked
package org.otolith.api.model;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
