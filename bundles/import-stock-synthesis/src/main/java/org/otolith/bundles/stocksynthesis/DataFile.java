package org.otolith.bundles.stocksynthesis;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.otolith.api.importing.NumberStream;

/** A Stock Synthesis 3.30 data file. */
final class DataFile {
  private static final int END = 999;

  /**
   * A catch or an index value.
   *
   * @param month or the season of a catch
   * @param fitted false where a negative fleet keeps it out of the likelihood
   */
  record Value(
      int year, double month, Layout.Fleet fleet, boolean fitted, double value, double se) {}

  /**
   * What an index measures.
   *
   * @param units 0 for numbers and 1 for biomass
   * @param errors -1 for normal, 0 for lognormal, and otherwise a variant of that
   */
  record IndexKind(double units, double errors) {}

  final Layout layout;
  final List<Value> catches = new ArrayList<>();
  final Map<Layout.Fleet, IndexKind> indexKinds = new HashMap<>();
  final List<Value> indices = new ArrayList<>();
  final Samples lengths;
  final Samples ages;
  final AgeingErrors ageingErrors;

  private final NumberStream in;
  private final List<String> notes;

  /** The number of the population's length bins, or 0 where they are the data's. */
  private double populationBins;

  DataFile(Path path, List<String> notes) {
    in = Folder.open(path);
    this.notes = notes;
    layout = Layout.read(in, notes);
    Lists.read(in, 5, "the catches", row -> catches.add(value(row)));
    for (int fleet = 1; fleet <= layout.fleets().size(); fleet++) {
      double[] row = Lists.line(in, 3, "the index units of fleet " + fleet);
      indexKinds.put(layout.fleet(in, row[0]), new IndexKind(row[1], row[2]));
    }
    Lists.read(in, 5, "the indices", row -> indices.add(value(row)));
    int discarding = in.integer("the number of fleets with discards", 0, layout.fleets().size());
    if (discarding > 0) {
      leftOut("discards", Lists.skip(in, "the discards") - discarding);
      notes.add("catches are of retained fish only, so the model lacks the deaths of discards");
    }
    if (in.number("the flag of mean body sizes") != 0) {
      in.number("the degrees of freedom of mean body sizes");
      leftOut("mean body sizes", Lists.skip(in, "the mean body sizes"));
    }
    lengths = lengths();
    List<Double> ageBins =
        Samples.bins(in, Math.abs(in.integer("the number of age bins", -201, 201)), "age");
    ageingErrors = AgeingErrors.read(in, !ageBins.isEmpty(), layout.oldest());
    ages = ageBins.isEmpty() ? Samples.NONE : ages(ageBins);
    theRest();
  }

  private Value value(double[] row) {
    return new Value(
        in.whole(row[0], "the year", -9998, 9999),
        row[1],
        layout.fleet(in, row[2]),
        row[2] > 0,
        row[3],
        row[4]);
  }

  private Samples lengths() {
    int method = in.integer("the method of the population's length bins", 1, 3);
    int values =
        method == 3
            ? in.integer("the number of the population's length bins", 1, 5000)
            : method == 2 ? 3 : 0;
    double[] bins = in.numbers(values, "the population's length bins");
    populationBins = method == 2 ? Math.floor((bins[2] - bins[1]) / bins[0] + 1.001) : values;
    if (in.integer("the flag of length compositions", 0, 2) == 0) {
      return Samples.NONE;
    }
    List<Samples.Treatment> treatments = Samples.treatments(in, layout);
    return Samples.read(
        in,
        layout,
        Samples.bins(in, in.integer("the number of length bins", 1, 500), "length"),
        treatments,
        false);
  }

  private Samples ages(List<Double> bins) {
    List<Samples.Treatment> treatments = Samples.treatments(in, layout);
    int method = in.integer("the method of the length ranges of age data", 1, 3);
    Samples samples = Samples.read(in, layout, bins, treatments, true);
    List<Double> edges = lengths.bins();
    if (method == 1 && populationBins > 0) {
      return samples.markingConditional(1, populationBins);
    } else if (edges.isEmpty()) {
      return samples.markingConditional(1, Double.MAX_VALUE);
    }
    return method == 3
        ? samples.markingConditional(edges.get(0), edges.get(edges.size() - 1))
        : samples.markingConditional(1, edges.size());
  }

  private void theRest() {
    if (in.number("the flag of mean size at age") != 0) {
      Lists.skip(in, "the mean sizes at age");
      // The closing row may run on, as the others do, to a line of sample sizes.
      while (in.ahead().size() > 1) {
        Lists.line(in, 1, "the mean sizes at age");
      }
      notes.add("mean sizes at age are not carried over");
    }
    if (in.number("the number of environmental variables") != 0) {
      leftOut("environmental data", Lists.skip(in, "the environmental data"));
    }
    List<String> sections =
        List.of(
            "generalised size frequencies",
            "tag recaptures",
            "morph compositions",
            "selectivity priors");
    for (int i = 0; i < sections.size(); i++) {
      double flag = in.number("the flag of " + sections.get(i));
      if (flag == END) {
        return;
      } else if (flag != 0) {
        List<String> later = sections.subList(i + 1, sections.size());
        notes.add(
            sections.get(i)
                + " are not carried over"
                + (later.isEmpty()
                    ? ""
                    : ", nor any " + String.join(" or ", later) + " after them"));
        while (!in.ahead().equals(List.of("999"))) {
          in.word("its closing 999");
          in.endLine();
        }
        break;
      }
    }
    if (in.number("its closing 999") != END) {
      throw in.refusal("the closing 999 belongs here, so a value is missing or extra above");
    }
  }

  private void leftOut(String what, int rows) {
    notes.add(what + " are not carried over (" + Omissions.rows(rows) + ")");
  }
}
