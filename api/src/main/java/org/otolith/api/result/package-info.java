/** What a fit and a run produce, as plain immutable values. A number that is not known is NaN. */
@Export
@Version("1.1.0")
@NullMarked
package org.otolith.api.result;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
