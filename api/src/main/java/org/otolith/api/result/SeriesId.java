package org.otolith.api.result;

/**
 * Names a series of observations.
 *
 * @param table such as {@code catch} or {@code age_comp}
 * @param path its place in the model file, which also names its component of the objective
 */
public record SeriesId(String table, String fleet, String path) {}
