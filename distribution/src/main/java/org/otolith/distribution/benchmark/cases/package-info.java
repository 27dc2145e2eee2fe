/** Each public {@code Case} here is a benchmark, named after its class. */
@NullMarked
package org.otolith.distribution.benchmark.cases;

import org.jspecify.annotations.NullMarked;
