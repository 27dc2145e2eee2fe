package org.otolith.bundles.stocksynthesis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.otolith.api.data.Row;
import org.otolith.api.data.Years;
import org.otolith.api.importing.ModelText;
import org.otolith.api.importing.NumberStream;

/**
 * The head of a data file.
 *
 * @param sexes 1 or 2
 * @param countsFemales whether a model of one sex counts only the female share of its spawners
 * @param oldest the plus group; ages start at 0
 */
record Layout(
    Years years,
    double spawningMonth,
    int sexes,
    boolean countsFemales,
    int oldest,
    int areas,
    List<Layout.Fleet> fleets) {
  /**
   * A fishery or survey.
   *
   * @param number counted from 1
   * @param allYear whether its observations stand for the whole season, not for their month
   */
  record Fleet(int number, String name, boolean fishes, boolean allYear, boolean catchInNumbers) {}

  static Layout read(NumberStream in, List<String> notes) {
    int first = in.integer("the start year", 0, 9999);
    Years years = new Years(first, in.integer("the end year", first, Math.min(9999, first + 999)));
    int seasons = in.integer("the number of seasons", 1, 52);
    double months = Arrays.stream(in.numbers(seasons, "the months of each season")).sum();
    in.number("the number of subseasons");
    double spawningMonth = in.number("the spawning month");
    int sexes = in.integer("the number of sexes", -1, 2);
    int oldest = in.integer("the oldest age", 1, 200);
    int areas = in.integer("the number of areas", 1, 200);
    if (seasons > 1) {
      notes.add("the " + seasons + " seasons are joined into one year");
    }
    if (Math.abs(months - 12) > 0.1 && months > 1.1) {
      notes.add(
          "the file's years last "
              + Row.format(months)
              + " months, but rates and timings are taken as if they lasted 12");
    }
    if (areas > 1) {
      notes.add("the " + areas + " areas are joined into one, without movement");
    }
    return new Layout(
        years, spawningMonth, Math.max(1, sexes), sexes < 0, oldest, areas, fleets(in, notes));
  }

  /** Returns the fleet of a number that was just read. Its sign does not matter. */
  Fleet fleet(NumberStream in, double number) {
    return fleets.get(in.whole(Math.abs(number), "the fleet", 1, fleets.size()) - 1);
  }

  /** Returns the fraction of the year gone in a month. Its sign and thousands are flags. */
  static double timing(double month) {
    return Math.max(0, Math.min(1, (Math.abs(month) % 1000 - 1) / 12));
  }

  private static List<Fleet> fleets(NumberStream in, List<String> notes) {
    int count = in.integer("the number of fleets", 1, 200);
    List<Fleet> fleets = new ArrayList<>();
    List<String> names = new ArrayList<>();
    int bycatch = 0;
    for (int number = 1; number <= count; number++) {
      int type = in.integer("the type of fleet " + number, 1, 4);
      double[] row = in.numbers(4, "the definition of fleet " + number);
      String name =
          ModelText.fleetName(in.word("the name of fleet " + number), "fleet_" + number, names);
      in.endLine();
      fleets.add(new Fleet(number, name, type == 1, type != 3 && row[0] < 0, row[2] == 2));
      bycatch += type == 2 ? 1 : 0;
      if (type == 2 || type == 4) {
        notes.add(
            name
                + " is a "
                + (type == 2 ? "bycatch fleet" : "predator or ignored fleet")
                + ", and kills no fish here");
      }
      if (type == 1 && row[3] != 0) {
        notes.add(
            name
                + ": the catch multiplier is not carried over; 'scale' under its catch does that job");
      }
    }
    in.matrix(bycatch, 6, "the settings of the bycatch fleets");
    return fleets;
  }
}
