package org.otolith.bundles.spatial;

import java.util.List;
import org.otolith.api.math.Vectors;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;

/**
 * How a spatial population is sampled.
 *
 * @param independentAges whether each year's fish are redrawn as one multinomial of the same size
 */
record Design(
    double effortShare,
    double catchShare,
    boolean independentAges,
    double catchCv,
    double cpueCv,
    int surveyFirstYear,
    int surveyCells,
    double surveyCatchability,
    double zeroProportion) {
  static final List<Option> OPTIONS =
      List.of(
          Option.number("effort_share", "The share of units of effort whose catch is sampled.")
              .between(0, 1)
              .orElse(0.02),
          Option.number("catch_share", "The share of a sampled unit's catch that is aged.")
              .between(0, 1)
              .orElse(0.1),
          Option.choice(
                  "ages",
                  "Fish are aged in the clusters that they were caught in, or as many are drawn"
                      + " independently from the whole catch and stock.",
                  "clustered",
                  "independent")
              .orElse("clustered"),
          Option.number("catch_cv", "The CV of the observed catch.").between(0.001, 1).orElse(0.05),
          Option.number("cpue_cv", "The CV of the observed CPUE.").between(0.001, 1).orElse(0.25),
          Option.integer("survey_first_year", "The year that the survey starts.")
              .atLeast(1)
              .orElse(41),
          Option.integer("survey_cells", "The cells that it draws each year, with replacement.")
              .between(1, 1e6)
              .orElse(50),
          Option.number(
                  "survey_catchability", "The share of a cell's vulnerable fish that it takes.")
              .between(Double.MIN_VALUE, 1)
              .orElse(0.001),
          Option.number("zero_proportion", "What a proportion of 0 is replaced by.")
              .between(0, 0.01)
              .orElse("0.00001"));

  static Design of(Settings settings) {
    return new Design(
        settings.number("effort_share"),
        settings.number("catch_share"),
        settings.text("ages").equals("independent"),
        settings.number("catch_cv"),
        settings.number("cpue_cv"),
        settings.integer("survey_first_year"),
        settings.integer("survey_cells"),
        settings.number("survey_catchability"),
        settings.number("zero_proportion"));
  }

  /**
   * Returns the fish aged from the fishery. The units of effort that choose one cell take equal
   * batches from the same catch, so one multinomial for each cell is their exact sum.
   */
  double[] fisheryAges(FishedYear year, Chance chance) {
    double[] effort = year.placement().effort();
    double[] units =
        chance.share(effortShare * Vectors.sum(effort), year.placement().destinations());
    double[] aged = new double[year.catchAtAge().length];
    for (int cell = 0; cell < units.length; cell++) {
      if (units[cell] > 0) {
        double[] caught = year.catchIn(cell);
        double batch = chance.whole(catchShare * Vectors.sum(caught) / effort[cell]);
        Products.add(aged, 1, chance.share(units[cell] * batch, caught));
      }
    }
    return independentAges ? chance.share(Vectors.sum(aged), year.catchAtAge()) : aged;
  }

  /** Returns the survey's catch at age, all of which is aged. */
  double[] surveyAges(FishedYear year, Chance chance) {
    double[] visits = chance.share(surveyCells, Products.of(year.numbers()[0].length, cell -> 1));
    double[] aged = new double[year.catchAtAge().length];
    for (int cell = 0; cell < visits.length; cell++) {
      if (visits[cell] > 0) {
        double[] vulnerable = year.vulnerableIn(cell);
        double haul = chance.whole(surveyCatchability * Vectors.sum(vulnerable));
        Products.add(aged, 1, chance.share(visits[cell] * haul, vulnerable));
      }
    }
    return independentAges ? chance.share(Vectors.sum(aged), year.vulnerable()) : aged;
  }

  /** Returns counts as proportions, with zeros replaced. */
  double[] proportions(double[] counts) {
    double fish = Vectors.sum(counts);
    double[] shares =
        Products.of(counts.length, age -> counts[age] > 0 ? counts[age] / fish : zeroProportion);
    double sum = Vectors.sum(shares);
    return Products.of(shares.length, age -> shares[age] / sum);
  }
}
