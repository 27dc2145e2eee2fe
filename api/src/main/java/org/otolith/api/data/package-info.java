/** A stock's data: tidy tables whose rows remember where they came from. */
@Export
@Version("1.1.0")
@NullMarked
package org.otolith.api.data;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
