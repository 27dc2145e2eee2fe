package org.otolith.api.result;

import org.otolith.api.data.Cell;

/** One observation's residual, on the scale of a standard normal. */
public record Residual(SeriesId series, Cell cell, double value) {}
