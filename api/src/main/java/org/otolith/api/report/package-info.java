/** Report writers, and the text, tables and figures that analyses hand to them. */
@Export
@Version("1.1.0")
@NullMarked
package org.otolith.api.report;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
