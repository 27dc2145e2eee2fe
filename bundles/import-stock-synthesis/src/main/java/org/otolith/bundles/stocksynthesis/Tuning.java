package org.otolith.bundles.stocksynthesis;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.otolith.api.importing.NumberStream;

/**
 * The catchabilities and variance adjustments of a control file, by fleet number. The lists that
 * hold them are told by their width, so that the parts between need not be understood.
 *
 * @param catchabilities those that are fixed
 * @param addedSds what is added to the SE of an index
 * @param sampleWeights by the file's factor (4 for lengths, 5 for ages) and fleet
 */
record Tuning(
    Map<Integer, Double> catchabilities,
    Map<Integer, Double> addedSds,
    Map<List<Integer>, Double> sampleWeights) {
  private static final int LAST_LINK = 6;

  static Tuning read(NumberStream in, List<String> notes) {
    Tuning tuning = new Tuning(new HashMap<>(), new HashMap<>(), new HashMap<>());
    List<double[]> list = new ArrayList<>();
    boolean pastCatchability = false;
    while (!in.ahead().equals(List.of("999"))) {
      double[] line = Lists.line(in, 1, "the lines up to its closing 999");
      if (!list.isEmpty() && list.get(0).length != line.length) {
        list.clear();
      }
      if (line[0] != -9999) {
        list.add(line);
        continue;
      }
      // A list of starting Fs is as wide, but has years where this has links.
      if (line.length == 6
          && !pastCatchability
          && list.stream().allMatch(setup -> setup[1] >= 0 && setup[1] <= LAST_LINK)) {
        pastCatchability = true;
        list.forEach(setup -> tuning.readCatchability(in, setup, notes));
      } else if (line.length == 3 && pastCatchability) {
        list.forEach(row -> tuning.adjust(row, notes));
      } else if (line.length == 5 && list.stream().anyMatch(row -> row[3] != 1)) {
        notes.add("the control file's lambdas are not carried over");
      }
      list.clear();
    }
    return tuning;
  }

  double sampleWeight(String bin, Layout.Fleet fleet) {
    return sampleWeights.getOrDefault(List.of(bin.equals("age") ? 5 : 4, fleet.number()), 1.0);
  }

  /**
   * Reads the parameters of a row of fleet, link, link's detail, extra SE, bias adjustment and
   * float.
   */
  private void readCatchability(NumberStream in, double[] setup, List<String> notes) {
    int fleet = (int) setup[0];
    double[] base = parameter(in);
    if (setup[1] == 1 && setup[5] == 0 && base[6] < 0) {
      catchabilities.put(fleet, Math.exp(base[2]));
    } else if (setup[1] != 1) {
      notes.add(
          "fleet "
              + fleet
              + " has a plain catchability of its own, without the control file's link");
    }
    for (int more = setup[1] == 6 ? 2 : setup[1] >= 3 ? 1 : 0; more > 0; more--) {
      parameter(in);
    }
    if (setup[3] > 0) {
      addedSds.merge(fleet, parameter(in)[2], Double::sum);
    }
  }

  private static double[] parameter(NumberStream in) {
    return Lists.line(in, Control.PARAMETER_WIDTH, "a parameter of catchability");
  }

  private void adjust(double[] row, List<String> notes) {
    if (row[0] == 1) {
      addedSds.merge((int) row[1], row[2], Double::sum);
    } else if ((row[0] == 4 || row[0] == 5) && row[2] > 0) {
      sampleWeights.put(List.of((int) row[0], (int) row[1]), row[2]);
      notes.add(
          "in the compositions, n is the data file's sample size, and ess is that times the control file's variance adjustment");
    }
  }
}
