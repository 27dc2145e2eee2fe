/** Importers of other programs' files, and what they have in common. */
@Export
@Version("1.1.0")
@NullMarked
package org.otolith.api.importing;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
