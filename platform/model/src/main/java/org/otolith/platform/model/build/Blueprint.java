package org.otolith.platform.model.build;

import java.util.Map;
import java.util.NavigableMap;
import org.otolith.api.data.StockData;
import org.otolith.api.data.Years;
import org.otolith.api.plugin.Settings;

/**
 * All that a build depends on.
 *
 * @param settings the whole model file
 * @param held natural values at which parameters are held, by label
 * @param sampleSizes that replace a series' weighting, by its path and then year
 */
public record Blueprint(
    Settings settings,
    StockData data,
    Years years,
    Map<String, Double> held,
    Map<String, NavigableMap<Integer, Double>> sampleSizes) {}
