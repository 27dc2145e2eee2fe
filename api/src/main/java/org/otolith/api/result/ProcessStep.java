package org.otolith.api.result;

import org.otolith.api.data.Cell;

/**
 * One state's departure from what its process expected.
 *
 * @param deviation the state less its mean, given the states before it
 * @param sd the standard deviation of that departure
 */
public record ProcessStep(String process, Cell cell, double deviation, double sd) {}
