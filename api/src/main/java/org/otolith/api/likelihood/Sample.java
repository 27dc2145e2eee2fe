package org.otolith.api.likelihood;

import java.util.List;
import org.otolith.api.data.Cell;
import org.otolith.api.math.Real;

/**
 * One year's composition. The array is shared, and must not be changed.
 *
 * @param cells the sex and bin of each proportion, bins ascending within sex. A bin that the model
 *     can never fill is left out, so they may differ between years
 * @param observed proportions that sum to 1, and may be 0
 * @param size the sample size, above 0. It is not constant where a weighting scheme revises it
 * @param inflation what the expected proportions summed to with the series' added constant, before
 *     they were normalised; 1 without one
 */
public record Sample(int year, List<Cell> cells, double[] observed, Real size, double inflation) {}
