package org.otolith.bundles.advice;

import java.util.random.RandomGenerator;
import org.otolith.api.harvest.Outset;
import org.otolith.api.harvest.Projection;
import org.otolith.api.harvest.Prospects;
import org.otolith.api.harvest.RecruitmentScenario.Future;

/** One version of the stock and of its future, which every option or level meets. */
record Trial(Outset stock, Future recruitment) {
  /** Returns the future in which every process takes its expected value. */
  static Trial expected(Outset stock, Prospects prospects) {
    Outset onward = prospects.expected(stock);
    return new Trial(onward, prospects.medianRecruitment(onward));
  }

  /** Returns a future by its number, with the stream of its recruitment. */
  static Trial drawn(Outset stock, Prospects prospects, int future, RandomGenerator recruits) {
    Outset onward = prospects.carriedOn(stock, future, false);
    return new Trial(onward, prospects.recruitment(onward, recruits));
  }

  /** Returns the stock at the start of the first year after the model's. */
  Projection nextYear() {
    Projection projection = new Projection(stock);
    projection.recruit(recruitment);
    return projection;
  }
}
