package org.otolith.bundles.spatial;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import org.otolith.api.data.Cell;
import org.otolith.api.math.Vectors;
import org.otolith.api.model.Quantity;
import org.otolith.api.report.Block;
import org.otolith.api.study.SimulatedStock;

/**
 * A spatial population, as a study sees it.
 *
 * @param parameters those that a model of one area shares with it, by their keys in a model file
 */
record SpatialStock(History history, Map<String, Design> designs, Map<String, Double> parameters)
    implements SimulatedStock {
  @Override
  public Map<String, NavigableMap<Integer, Double>> truth() {
    Biology biology = history.inputs().biology();
    Map<String, NavigableMap<Integer, Double>> truth = new LinkedHashMap<>();
    for (int year = 1; year <= history.lastYear(); year++) {
      FishedYear fished = history.year(year);
      double[] numbers = fished.numbersAtAge();
      double biomass = Vectors.dot(numbers, biology.weight());
      Map<String, Double> totals = new LinkedHashMap<>();
      totals.put(Quantity.SSB, Vectors.dot(numbers, biology.fecundity()));
      totals.put(Quantity.RECRUITMENT, numbers[0]);
      totals.put(Quantity.ABUNDANCE, Vectors.sum(numbers));
      totals.put("biomass", biomass);
      totals.put("yield", history.yieldIn(fished));
      totals.put(Quantity.EXPLOITATION_RATE, history.yieldIn(fished) / biomass);
      totals.put("catch_numbers", Vectors.sum(fished.catchAtAge()));
      totals.put("cpue", fished.catchPerEffort());
      totals.put("effort", Vectors.sum(fished.placement().effort()));
      for (Map.Entry<String, Double> total : totals.entrySet()) {
        truth.computeIfAbsent(total.getKey(), id -> new TreeMap<>()).put(year, total.getValue());
      }
    }
    return truth;
  }

  @Override
  public Map<String, Double> trueValues(String design) {
    Design sampling = Objects.requireNonNull(designs.get(design));
    Map<String, Double> values = new LinkedHashMap<>(parameters);
    values.put("fleets.fishery.catch.sd", sampling.catchCv());
    values.put("fleets.fishery.index.sd", sampling.cpueCv());
    return values;
  }

  @Override
  public Map<Cell, Double> selectivity() {
    Map<Cell, Double> cells = new LinkedHashMap<>();
    for (int year = 1; year <= history.lastYear(); year++) {
      put(cells, Cell.ofYear(year).withFleet(Sampler.FISHERY), history.year(year).selectivity());
    }
    put(cells, Cell.ALL.withFleet(Sampler.SURVEY), history.contactSelectivity());
    return cells;
  }

  private static void put(Map<Cell, Double> cells, Cell curve, double[] byAge) {
    for (int age = 0; age < byAge.length; age++) {
      cells.put(curve.withBin(age), byAge[age]);
    }
  }

  @Override
  public Observations sample(String design, RandomGenerator random) {
    return Sampler.sample(history, Objects.requireNonNull(designs.get(design)), random);
  }

  @Override
  public List<Block> describe(RandomGenerator random) {
    List<Block> blocks = new ArrayList<>(new Portrait(history).figures());
    if (history.sampledAtRandom()) {
      blocks.addAll(new Resampling(history, designs, random).blocks());
    }
    return blocks;
  }
}
