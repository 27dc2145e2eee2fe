package org.otolith.bundles.prepare;

import java.util.List;
import java.util.Locale;
import org.otolith.api.data.Row;
import org.otolith.api.data.Table;
import org.otolith.api.input.InputException;
import org.otolith.api.plugin.Settings;
import org.otolith.api.result.RunResult;

/** Finds the back-calculated lengths that no fish can have had, and their cause. */
final class ImpossibleLengths {
  /** Where more than this share is impossible, the method is wrong for the others too. */
  private static final double MOST = 0.1;

  private ImpossibleLengths() {}

  static void check(
      BackCalculation back, Table radii, Settings settings, RunResult.Builder result) {
    List<Row> outside = radii.filter(ImpossibleLengths::isBeyondTheEdge).rows();
    if (!outside.isEmpty()) {
      String cause = "the radius is 0, or more than capture_radius";
      if (outside.size() == radii.rows().size()) {
        throw new InputException(
            outside.get(0).location(), cause + ", in every row; give both in one unit");
      }
      result.warning(place(outside) + ": " + cause + "; a length that is impossible is left empty");
    }
    Table inside = radii.filter(row -> !isBeyondTheEdge(row));
    List<Row> impossible = impossible(back, inside);
    if (impossible.isEmpty()) {
      return;
    }
    List<String> others =
        BackCalculation.METHODS.stream()
            .filter(
                method ->
                    impossible(
                            new BackCalculation(
                                method, back.radiusOnLength(), back.lengthOnRadius()),
                            inside)
                        .isEmpty())
            .toList();
    String cause =
        String.format(
            Locale.ROOT,
            "%d of %d back-calculated lengths are %s. The cause is the regression's intercept,"
                + " which gives a fish with no radius a length of %.1f. Set %s to %s, where none"
                + " is",
            impossible.size(),
            radii.rows().size(),
            back.length(impossible.get(0)) > 0 ? "above the length at capture" : "negative",
            back.intercept(),
            settings.path("method"),
            String.join(" or ", others));
    if (impossible.size() > MOST * radii.rows().size()) {
      throw new InputException(impossible.get(0).location(), cause);
    }
    result.warning(
        impossible.get(0).location()
            + ": "
            + cause
            + ". They are left empty, and the other lengths of young fish are in doubt");
  }

  /** Returns the line of the first of some rows, and how many others there are. */
  static String place(List<Row> rows) {
    return rows.get(0).location() + (rows.size() > 1 ? " and " + (rows.size() - 1) + " more" : "");
  }

  private static boolean isBeyondTheEdge(Row annulus) {
    return annulus.number("radius") == 0
        || annulus.number("radius") > annulus.number(Growth.RADIUS);
  }

  private static List<Row> impossible(BackCalculation back, Table radii) {
    return radii.filter(row -> Double.isNaN(back.possibleLength(row))).rows();
  }
}
