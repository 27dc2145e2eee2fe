package org.otolith.api.result;

import org.otolith.api.data.Cell;
import org.otolith.api.model.Quantity;

/**
 * A derived quantity in one cell, with its standard error and 95% interval.
 *
 * @param biasCorrected its mean over the random effects by the epsilon method, if that was asked
 *     for
 */
public record Estimate(
    Quantity quantity,
    Cell cell,
    double value,
    double se,
    double lower,
    double upper,
    double biasCorrected) {}
