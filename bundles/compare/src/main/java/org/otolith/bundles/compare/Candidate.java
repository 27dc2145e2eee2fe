package org.otolith.bundles.compare;

import java.util.function.Supplier;

/**
 * One of the fits to compare, before it is made.
 *
 * @param name unique within the comparison
 * @param source the model file or run folder, as the user named it
 */
record Candidate(String name, String source, Supplier<Compared> work) {}
