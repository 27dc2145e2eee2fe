/** The parts that population models are put together from, and a fitted population in numbers. */
@Export
@Version("1.1.0")
@NullMarked
package org.otolith.api.population;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
