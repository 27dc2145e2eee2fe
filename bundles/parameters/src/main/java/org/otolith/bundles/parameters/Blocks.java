package org.otolith.bundles.parameters;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.input.Location;
import org.otolith.api.math.Real;
import org.otolith.api.model.ModelContext;
import org.otolith.api.model.TimeVariation;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.api.sampling.Target;

/** The parameter's own level until the first change, and a new value from each change on. */
@Component
public final class Blocks implements TimeVariation {
  @Override
  public Description description() {
    return Description.of(
        "blocks",
        "The parameter is constant within blocks of years.",
        Option.listOf(Option.integer("starts", "The first year of each new block.")).required());
  }

  @Override
  public Real[][] vary(ModelContext context, Settings settings, Target target) {
    NavigableSet<Double> starts = new TreeSet<>(settings.numbers("starts"));
    check(context, settings, target, starts);
    // Nothing is known of a block that begins in the years to come, so the last one lasts.
    starts.removeIf(start -> start > context.fittedYears().last());
    Real[][] values = new Real[target.years().size()][target.groups().size()];
    Double current = null;
    for (int i = 0; i < values.length; i++) {
      Double block = starts.floor((double) target.years().get(i));
      if (i > 0 && Objects.equals(block, current)) {
        values[i] = values[i - 1];
      } else if (block == null) {
        Arrays.setAll(values[i], group -> first(context, target, group, starts));
      } else {
        Arrays.setAll(values[i], group -> target.separate(group, block.intValue()));
      }
      current = block;
    }
    return values;
  }

  /** The first block is the level, unless {@code for} names it by the first year. */
  private static Real first(ModelContext context, Target target, int group, Set<Double> starts) {
    for (int year : firstYears(context, target)) {
      if (target.namedYears(group).containsKey(year) && !starts.contains((double) year)) {
        return target.separate(group, year);
      }
    }
    return target.level(group);
  }

  /** Returns the parameter's first year and the model's, which differ for a later fleet. */
  private static List<Integer> firstYears(ModelContext context, Target target) {
    return List.of(target.years().get(0), context.years().first());
  }

  private static void check(
      ModelContext context, Settings settings, Target target, NavigableSet<Double> starts) {
    SortedSet<Integer> names = new TreeSet<>(firstYears(context, target));
    starts.forEach(start -> names.add(start.intValue()));
    Map<Integer, Location> named = new TreeMap<>();
    boolean constrained = false;
    for (int group = 0; group < target.groups().size(); group++) {
      named.putAll(target.namedYears(group));
      constrained |= target.isConstrained(group);
    }
    named.forEach(
        (year, location) -> {
          if (!names.contains(year)) {
            String cause =
                "'%s' starts no block of %s, and is no group of it; its blocks start in %s";
            context.reject(location.problem(cause.formatted(year, target.name(), names)));
          }
        });

    Set<Double> filled = new HashSet<>();
    target.years().forEach(year -> filled.add(starts.floor((double) year)));
    String years = target.years().get(0) + " to " + target.years().get(target.years().size() - 1);
    Settings items = settings.child("starts");
    Set<Integer> seen = new HashSet<>();
    for (String item : items.keys()) {
      int start = items.integer(item);
      if (!seen.add(start)) {
        items.noEffect(item, start + " is listed twice");
      } else if (!filled.contains((double) start)) {
        items.noEffect(
            item, "the block from " + start + " holds none of the parameter's years, " + years);
      } else if (start < context.years().first() && !constrained && !named.containsKey(start)) {
        items.noEffect(item, start + " is before the model's first year, so it divides no years");
      }
    }
  }
}
