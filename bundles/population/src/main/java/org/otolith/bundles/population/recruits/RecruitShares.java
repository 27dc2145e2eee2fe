package org.otolith.bundles.population.recruits;

import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.otolith.api.math.Real;
import org.otolith.api.math.Scale;
import org.otolith.api.model.Domain;
import org.otolith.api.model.ModelContext;
import org.otolith.api.model.Parameter;
import org.otolith.api.model.ParameterField;
import org.otolith.api.plugin.Settings;
import org.otolith.bundles.population.math.Reals;
import org.otolith.bundles.population.stock.Frame;

/** How a year's recruits are shared among the seasons, or among the areas. */
public final class RecruitShares {
  private static final String KEY = "recruit_share";

  /** By place; the one that takes the rest has none, and nor has a season without recruits. */
  private final NavigableMap<Integer, ParameterField> shares = new TreeMap<>();

  private final int count;
  private final int rest;

  /**
   * Declares the shares.
   *
   * @param key {@code seasons} or {@code areas}
   */
  public RecruitShares(ModelContext context, Settings population, String key, Frame frame) {
    boolean areas = key.equals("areas");
    List<String> names = areas ? frame.areas() : frame.seasons().names();
    count = Math.max(1, names.size());
    List<Settings> parts = names.stream().map(name -> population.child(key).child(name)).toList();
    rest =
        IntStream.range(0, count)
            .filter(i -> count == 1 || !parts.get(i).isGiven(KEY))
            .findFirst()
            .orElse(-1);
    Parameter defaults =
        Parameter.of(Scale.LOGIT, 1.0 / Math.max(2, count)).between(1e-4, 1 - 1e-4);
    double fixed = 0;
    boolean allFixed = true;
    for (int i = 0; i < parts.size(); i++) {
      if (i != rest && (areas || parts.get(i).isGiven(KEY))) {
        shares.put(i, context.field(parts.get(i), KEY, defaults, Domain.of(frame.years())));
        Settings given = parts.get(i).child(KEY);
        fixed += given.has("value") ? given.number("value") : 0;
        allFixed &= given.has("value");
      }
    }
    if (fixed > 1 + 1e-3 || (rest < 0 && !(allFixed && fixed > 1 - 1e-3))) {
      context.reject(
          population
              .location(key)
              .problem(
                  "the "
                      + key
                      + "' shares of the recruits must sum to 1; leave one out, and it takes the"
                      + " rest"));
    }
  }

  public Real[] in(int year) {
    Real[] given = shares.values().stream().map(share -> share.at(year)).toArray(Real[]::new);
    Real[] within =
        rest < 0 ? Reals.times(given, Real.sum(given).reciprocal()) : Reals.withRest(given);
    Real[] all = Reals.filled(count, Real.ZERO);
    int next = 0;
    for (int place : shares.keySet()) {
      all[place] = within[next++];
    }
    if (rest >= 0) {
      all[rest] = within[next];
    }
    return all;
  }
}
