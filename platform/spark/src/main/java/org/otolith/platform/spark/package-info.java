/** Runs replicates on Apache Spark. It sees Spark and the JDK, and nothing else of Otolith. */
@NullMarked
package org.otolith.platform.spark;

import org.jspecify.annotations.NullMarked;
