package org.otolith.bundles.asap;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.otolith.api.data.Row;
import org.otolith.api.importing.NumberStream;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;
import org.otolith.api.input.Problem;

/**
 * One of ASAP's indices.
 *
 * @param title its name in the file
 * @param steps the pull on each change in log catchability
 */
record Survey(
    String name,
    String title,
    Survey.Design design,
    Curve curve,
    Series series,
    Guess catchability,
    Penalty steps) {
  /**
   * How an index is predicted.
   *
   * @param weights a matrix, counted from 1
   * @param month counted from 1; -1 for mean numbers over the year
   * @param fleet the one whose selectivity it has, counted from 1; below that for none
   */
  record Design(
      boolean used,
      boolean inWeight,
      boolean agesInWeight,
      int weights,
      double month,
      int fleet,
      int curveType,
      Ages ages,
      boolean fitsAges) {
    private static final List<String> SETTINGS =
        List.of(
            "units",
            "units at age",
            "weight matrix",
            "month",
            "linked fleet",
            "selectivity type",
            "first age",
            "last age",
            "composition flag",
            "use flag");

    /** Reads the designs of all indices. One that is switched off may hold anything. */
    static List<Design> read(NumberStream in, int count, int ages, int fleets, int matrices) {
      double[][] values = new double[count][SETTINGS.size()];
      Location[][] places = new Location[count][SETTINGS.size()];
      for (int s = 0; s < SETTINGS.size(); s++) {
        for (int i = 0; i < count; i++) {
          values[i][s] = in.number("the " + SETTINGS.get(s) + " of index " + (i + 1));
          places[i][s] = in.location();
        }
      }
      List<Design> designs = new ArrayList<>();
      List<Problem> problems = new ArrayList<>();
      for (int i = 0; i < count; i++) {
        double[] v = values[i];
        int first = (int) Math.max(1, Math.min(ages, v[6]));
        Ages range = new Ages(first, (int) Math.max(first, Math.min(ages, v[7])));
        Design design =
            new Design(
                v[9] == 1,
                v[0] == 1,
                v[1] == 1,
                (int) v[2],
                v[3],
                (int) v[4],
                (int) v[5],
                range,
                v[8] == 1);
        boolean weighed = design.inWeight || (design.fitsAges && design.agesInWeight);
        Map<Integer, List<Integer>> limits =
            new TreeMap<>(
                Map.of(
                    3,
                    List.of(v[3] == -1 ? -1 : 0, 13),
                    4,
                    List.of(-999, fleets),
                    6,
                    List.of(1, ages),
                    7,
                    List.of(first, ages)));
        if (weighed) {
          limits.put(2, List.of(1, matrices));
        }
        if (design.fleet < 1) {
          limits.put(5, List.of(1, 3));
        }
        for (Map.Entry<Integer, List<Integer>> limit : limits.entrySet()) {
          int s = limit.getKey();
          List<Integer> ends = limit.getValue();
          if (design.used && (v[s] < ends.get(0) || v[s] > ends.get(1))) {
            problems.add(
                places[i][s].problem(
                    "the "
                        + SETTINGS.get(s)
                        + " of index "
                        + (i + 1)
                        + " cannot be "
                        + Row.format(v[s])
                        + "; the most is "
                        + ends.get(1)
                        + " and the least "
                        + ends.get(0)));
          }
        }
        designs.add(design);
      }
      InputException.throwIfAny(problems);
      return designs;
    }
  }
}
