package org.otolith.api.result;

import java.util.Map;

/**
 * How many rows of a table of observations were read and how many used.
 *
 * @param leftOut the number of the other rows, by reason
 */
public record DataUse(String table, int read, int used, Map<String, Integer> leftOut) {}
