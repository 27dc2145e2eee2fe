package org.otolith.bundles.spatial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import org.otolith.api.data.Cell;
import org.otolith.api.data.Row;
import org.otolith.api.data.StockData;
import org.otolith.api.data.Table;
import org.otolith.api.input.Location;
import org.otolith.api.likelihood.WeightingScheme;
import org.otolith.api.math.Vectors;
import org.otolith.api.result.CompositionFit;
import org.otolith.api.study.SimulatedStock;

/** Draws one set of data from a history. */
final class Sampler {
  static final String FISHERY = "fishery";
  static final String SURVEY = "survey";

  private final History history;
  private final Design design;
  private final List<Row> catches = new ArrayList<>();
  private final List<Row> indices = new ArrayList<>();
  private final List<Row> ages = new ArrayList<>();
  private final Map<String, List<CompositionFit.Year>> samples = new TreeMap<>();

  private Sampler(History history, Design design) {
    this.history = history;
    this.design = design;
  }

  static SimulatedStock.Observations sample(
      History history, Design design, RandomGenerator random) {
    // With streams of their own, designs that differ in one source of data share the others.
    Chance[] chances = new Chance[3];
    Arrays.setAll(
        chances,
        i -> new Chance(new SplittableRandom(random.nextLong()), history.sampledAtRandom()));
    Sampler sampler = new Sampler(history, design);
    for (int year = 1; year <= history.lastYear(); year++) {
      sampler.observe(year, chances[0], chances[1], chances[2]);
    }
    return new SimulatedStock.Observations(sampler.data(), sampler.compositions());
  }

  private void observe(int year, Chance logbooks, Chance port, Chance survey) {
    FishedYear fished = history.year(year);
    Row row = Row.of("year", year, "fleet", FISHERY);
    double landed = about(history.yieldIn(fished), design.catchCv(), logbooks);
    double cpue = about(fished.catchPerEffort(), design.cpueCv(), logbooks);
    catches.add(row.with("catch", landed).with("cv", design.catchCv()));
    indices.add(row.with("value", cpue).with("cv", design.cpueCv()));
    addAges(year, FISHERY, design.fisheryAges(fished, port), fished.catchAtAge());
    if (year >= design.surveyFirstYear()) {
      double[] counts = design.surveyAges(fished, survey);
      double perCell = Vectors.sum(counts) / design.surveyCells();
      indices.add(Row.of("year", year, "fleet", SURVEY, "value", perCell));
      addAges(year, SURVEY, counts, fished.vulnerable());
    }
  }

  private void addAges(int year, String fleet, double[] counts, double[] truth) {
    double fish = Vectors.sum(counts);
    if (fish == 0) {
      return;
    }
    double[] observed = design.proportions(counts);
    List<Cell> cells = new ArrayList<>();
    for (int age = 0; age < counts.length; age++) {
      ages.add(
          Row.of("year", year, "fleet", fleet, "age", age, "proportion", observed[age], "n", fish));
      cells.add(Cell.ofYear(year).withFleet(fleet).withBin(age));
    }
    double total = Vectors.sum(truth);
    samples
        .computeIfAbsent(fleet, name -> new ArrayList<>())
        .add(
            SimulatedStock.known(
                new WeightingScheme.Sampling(year, fish, fish, Double.NaN, Location.NONE),
                cells,
                observed,
                Products.of(truth.length, age -> truth[age] / total),
                Double.NaN));
  }

  private StockData data() {
    Biology biology = history.inputs().biology();
    List<Row> schedules = new ArrayList<>();
    for (int age = 0; age < biology.ages(); age++) {
      schedules.add(
          Row.of("age", age, "weight", biology.weight()[age], "length", biology.length()[age])
              .with("fecundity", biology.fecundity()[age])
              .with("m", biology.naturalMortality()[age]));
    }
    return StockData.of(
        List.of(
            new Table("catch", List.of("year", "fleet", "catch", "cv"), catches),
            new Table("index", List.of("year", "fleet", "value", "cv"), indices),
            new Table("age_comp", List.of("year", "fleet", "age", "proportion", "n"), ages),
            new Table("biology", List.of("age", "weight", "length", "fecundity", "m"), schedules)));
  }

  private List<CompositionFit> compositions() {
    return samples.entrySet().stream()
        .map(fleet -> SimulatedStock.knownAges(fleet.getKey(), fleet.getValue()))
        .toList();
  }

  /** Draws from the normal about a mean, again if the draw is not above 0. */
  private static double about(double mean, double cv, Chance chance) {
    double factor;
    do {
      factor = 1 + cv * chance.normal();
    } while (factor <= 0);
    return mean * factor;
  }
}
