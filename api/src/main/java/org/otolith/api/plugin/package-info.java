/** What every service has in common: it describes itself, and is handed checked settings. */
@Export
@Version("1.1.0")
@NullMarked
package org.otolith.api.plugin;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
