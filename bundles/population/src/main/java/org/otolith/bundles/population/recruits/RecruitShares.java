package org.otolith.bundles.population.recruits;

import java.util.ArrayList;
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
    double fixed = 0;
    List<Integer> declared = new ArrayList<>();
    int estimated = 0;
    for (int i = 0; i < parts.size(); i++) {
      if (i != rest && (areas || parts.get(i).isGiven(KEY))) {
        declared.add(i);
        Settings given = parts.get(i).child(KEY);
        fixed += given.has("value") ? given.number("value") : 0;
        estimated += given.has("value") ? 0 : 1;
      }
    }
    // Those that are estimated start with equal parts of what the fixed ones leave.
    Parameter defaults =
        Parameter.of(Scale.LOGIT, Math.max(1e-3, (1 - fixed) / Math.max(2, estimated + 1)))
            .between(1e-4, 1 - 1e-4);
    for (int i : declared) {
      shares.put(i, context.field(parts.get(i), KEY, defaults, Domain.of(frame.years())));
    }
    if (fixed > 1 + 1e-3 || (rest < 0 && !(estimated == 0 && fixed > 1 - 1e-3))) {
      context.reject(
          population
              .location(key)
              .problem(
                  "the "
                      + key
                      + "' shares of the recruits must sum to 1; leave one out, and it takes the"
                      + " rest"));
    } else if (rest >= 0
        && shares.size() > 1
        && frame.fitted().stream().anyMatch(year -> Reals.exceedTheWhole(given(year)))) {
      context.warn(
          "The recruit shares of "
              + population.path(key)
              + " sum to more than 1, so each is scaled down from its stated value, and "
              + names.get(rest)
              + " gets none.");
    }
  }

  private Real[] given(int year) {
    return shares.values().stream().map(share -> share.at(year)).toArray(Real[]::new);
  }

  public Real[] in(int year) {
    Real[] given = given(year);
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
