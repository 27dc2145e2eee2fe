package org.otolith.bundles.population.observations;

import java.util.List;
import org.otolith.api.math.Real;
import org.otolith.bundles.population.fleets.Fleet;

/** What one fleet would find in one year, by the model's bins for a sex. */
public interface Findings {
  /** Returns the part of the catch that its catch series observes, in that series' unit. */
  Real[] catches(int sex);

  /** Returns the fleets whose catches its catch series sums; usually none. */
  List<Fleet> summed();

  /** Returns what a fishery adds to its catch series. */
  Real[] catchesOf(Fleet fishery, int sex);

  /** Returns what its index is proportional to. */
  Real[] index(int sex);

  /** Returns its catch by age; or for a survey, or a year without fishing, the selected fish. */
  Real[] ages(int sex);

  /** Returns the same by length class. */
  Real[] lengths(int sex);
}
