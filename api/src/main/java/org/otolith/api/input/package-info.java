/** Users' text files, and their problems: all at once, each with its file, line and cause. */
@Export
@Version("1.1.0")
@NullMarked
package org.otolith.api.input;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
