package org.otolith.bundles.mse.loop;

import java.util.List;
import java.util.random.RandomGenerator;
import org.otolith.api.data.Row;
import org.otolith.api.data.TableLayout;
import org.otolith.api.population.Dynamics;

/** A series of observations that goes on into the future. */
interface Series {
  TableLayout layout();

  /** Returns the name of the fleet in the model file. */
  String fleet();

  /** Returns the name of its random numbers, which no other series has. */
  default String stream() {
    return layout().name() + " " + fleet();
  }

  /** Returns a year's rows, laid out as the series' last real ones were. */
  List<Row> observe(int year, Dynamics.Observed truth, RandomGenerator random);
}
