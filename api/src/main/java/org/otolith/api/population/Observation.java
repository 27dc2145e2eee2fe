package org.otolith.api.population;

import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;
import org.osgi.annotation.versioning.ProviderType;
import org.otolith.api.math.Real;
import org.otolith.api.model.ModelContext;
import org.otolith.api.plugin.Plugin;
import org.otolith.api.plugin.Settings;

/** A kind of data that no fleet's series holds, such as tags: an item of {@code observations}. */
@ConsumerType
public interface Observation extends Plugin {
  /** Predicts the data from the fish, and adds their likelihood through the context. */
  void fit(ModelContext context, Settings settings, Fish fish);

  /** The model's fish. Schedules answer for the years that it is fitted to. */
  @ProviderType
  interface Fish {
    /** Returns the model's years, sexes and bins. */
    Stock stock();

    /** Returns the names of the areas; none if the model has only one. */
    List<String> areas();

    /** Returns the fish of one of the {@link #areas}. */
    Fish in(String area);

    /** Returns the numbers alive after a fraction of the year. */
    Schedule numbers(double timing);

    /** Returns the weight of one fish after a fraction of the year. */
    Schedule weight(double timing);

    /** Returns the share that is mature. */
    Schedule maturity();

    /** Returns the yearly rate of natural mortality. */
    Schedule naturalMortality();

    /** Returns the year's fishing mortality, of all fleets together. */
    Schedule fishingMortality();

    /** Returns the names of the fleets that fish. */
    List<String> fisheries();

    /** Returns the numbers that one of the {@link #fisheries} lands. */
    Schedule landed(String fishery);

    /** Returns a year's spawning stock, as it is reported. */
    Real ssb(int year);
  }
}
