package org.otolith.bundles.stocksynthesis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import org.otolith.api.data.Row;
import org.otolith.api.importing.NumberStream;

/**
 * The length or age compositions of a data file.
 *
 * @param bins their lower edges
 * @param treatments one for each fleet
 */
record Samples(List<Double> bins, List<Samples.Treatment> treatments, List<Samples.Sample> rows) {
  static final Samples NONE = new Samples(List.of(), List.of(), List.of());

  /**
   * How a fleet's compositions are fitted.
   *
   * @param errors 0 for multinomial; 1 and 2 for the linear and saturating Dirichlet-multinomial
   */
  record Treatment(boolean compressed, double addedConstant, double errors) {}

  /**
   * One row.
   *
   * @param sex 0 for both together, 1 for females, 2 for males and 3 for both jointly
   * @param partition 0 for all, 1 for discarded and 2 for retained fish
   * @param lengths the first and last length bin of the fish that were aged; empty for all lengths
   * @param amounts by bin, females before males
   */
  record Sample(
      int year,
      double month,
      Layout.Fleet fleet,
      boolean fitted,
      int sex,
      int partition,
      int ageingError,
      List<Double> lengths,
      double size,
      double[] amounts) {}

  static List<Double> bins(NumberStream in, int count, String name) {
    List<Double> bins = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      double edge =
          name.equals("age") ? in.integer("an age bin", 0, 200) : in.number("the length bins");
      if (edge < 0 || (i > 0 && edge <= bins.get(i - 1))) {
        throw in.refusal(
            "the "
                + count
                + " "
                + name
                + " bins must rise from 0 or more, but one is "
                + Row.format(edge));
      }
      bins.add(edge);
    }
    return bins;
  }

  /**
   * Reads a row for each fleet; or a list led by fleet and partition, where a negative fleet fills
   * on.
   */
  static List<Treatment> treatments(NumberStream in, Layout layout) {
    String what = "the settings of the compositions";
    int count = layout.fleets().size();
    List<Treatment> all = new ArrayList<>(Collections.nCopies(count, new Treatment(false, 0, 0)));
    if (in.ahead().size() >= 9) {
      Lists.read(
          in,
          in.ahead().size(),
          what,
          row -> {
            int fleet = row[0] == 0 ? 1 : layout.fleet(in, row[0]).number();
            Collections.fill(all.subList(fleet - 1, row[0] > 0 ? fleet : count), treatment(row, 2));
          });
    } else {
      all.replaceAll(unread -> treatment(Lists.line(in, 6, what), 0));
    }
    return all;
  }

  static Samples read(
      NumberStream in, Layout layout, List<Double> bins, List<Treatment> treatments, boolean aged) {
    int head = aged ? 9 : 6;
    List<Sample> rows = new ArrayList<>();
    Lists.read(
        in,
        head + layout.sexes() * bins.size(),
        aged ? "the age compositions" : "the length compositions",
        row -> {
          double[] amounts = Arrays.copyOfRange(row, head, row.length);
          if (row[0] >= 0 && row[2] > 0 && Arrays.stream(amounts).anyMatch(amount -> amount < 0)) {
            throw in.refusal("a composition cannot hold a negative value");
          }
          int sex = in.whole(row[3], "the sex", 0, 3);
          rows.add(
              new Sample(
                  in.whole(row[0], "the year", -9998, 9999),
                  row[1],
                  layout.fleet(in, row[2]),
                  row[2] > 0,
                  layout.sexes() == 1 ? 0 : sex,
                  in.whole(row[4], "the partition", 0, 2),
                  aged ? (int) row[5] : 0,
                  aged ? List.of(row[6], row[7]) : List.of(),
                  row[head - 1],
                  amounts));
        });
    return new Samples(bins, treatments, rows);
  }

  /** Returns these samples with a range of lengths only where it is short of the whole. */
  Samples markingConditional(double first, double last) {
    UnaryOperator<Sample> mark =
        s -> {
          boolean whole =
              s.lengths.get(0) <= first && (s.lengths.get(1) <= 0 || s.lengths.get(1) >= last);
          return whole
              ? new Sample(
                  s.year,
                  s.month,
                  s.fleet,
                  s.fitted,
                  s.sex,
                  s.partition,
                  s.ageingError,
                  List.of(),
                  s.size,
                  s.amounts)
              : s;
        };
    return new Samples(bins, treatments, rows.stream().map(mark).toList());
  }

  private static Treatment treatment(double[] row, int from) {
    return new Treatment(
        row[from] > 0 || row[from + 2] > 0 || row[from + 3] > 0, row[from + 1], row[from + 4]);
  }
}
