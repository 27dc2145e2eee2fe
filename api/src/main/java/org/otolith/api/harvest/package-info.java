/** Control rules, recruitment scenarios, and the arithmetic of a fished stock's future. */
@Export
@Version("1.1.0")
@NullMarked
package org.otolith.api.harvest;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
