/** Operating models: the known truths that a simulation study tests estimators on. */
@Export
@Version("1.1.0")
@NullMarked
package org.otolith.api.study;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
