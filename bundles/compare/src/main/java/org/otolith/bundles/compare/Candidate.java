package org.otolith.bundles.compare;

import java.util.function.Supplier;

/**
 * One of the fits to compare, before it is made.
 *
 * @param name unique within the comparison
 * @param source the model file or run folder, as the user named it
 * @param settings the likelihood and weighting that replace the model file's, as YAML; may be empty
 */
record Candidate(String name, String source, String settings, Supplier<Compared> work) {}
