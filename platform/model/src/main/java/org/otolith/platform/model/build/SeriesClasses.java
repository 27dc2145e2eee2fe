package org.otolith.platform.model.build;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.otolith.api.data.Row;
import org.otolith.api.result.Assumption.Kind;

/** Works out which ages or lengths each row of a series holds, and says what that assumes. */
final class SeriesClasses {
  private final SeriesRows series;
  private final boolean plusGroup;
  private final String bin;
  private final String older;
  private final List<Era> eras;
  private final Map<Integer, Era> eraOfYear = new HashMap<>();

  /** The rows at which their samples end, although other years go further. */
  private final Set<Row> last = new HashSet<>();

  SeriesClasses(SeriesRows series, NavigableSet<Double> model) {
    this.series = series;
    plusGroup = series.settings.has("plus_group") && series.settings.flag("plus_group");
    bin = series.bin();
    older = series.isByAge() ? "older" : "longer";
    eras = Era.of(Listing.of(series), model, series.isByAge());
    // Where a series ends makes no difference among fish that are pooled anyway.
    double pooled = Math.min(model.last(), series.limit("pool_above", model.last()));
    double youngest = Math.max(model.first(), series.limit("pool_below", model.first()));
    for (Era era : eras) {
      era.listings().forEach(listing -> eraOfYear.put(listing.year, era));
      List<Listing> listings = Listing.bySex(series, era.listings());
      cliffs(listings, Cliff.Side.LAST, edge -> edge < pooled).forEach(this::stopsShort);
      if (series.isComposition()) {
        cliffs(listings, Cliff.Side.LAST_WITH_FISH, edge -> edge < pooled).forEach(this::padded);
        cliffs(listings, Cliff.Side.FIRST, edge -> edge > youngest).forEach(this::startsLate);
      }
    }
  }

  List<Era> eras() {
    return eras;
  }

  Era era(int year) {
    return Objects.requireNonNull(eraOfYear.get(year));
  }

  boolean hasPlusGroup() {
    return plusGroup;
  }

  /** Returns whether a row's sample ends with it, short of the series' last class. */
  boolean isLast(Row row) {
    return last.contains(row);
  }

  /** Returns the end of a row's class if it is stated, or is a plus group; otherwise NaN. */
  double end(Row row) {
    return plusGroup && isLast(row) ? Double.POSITIVE_INFINITY : row.binEnd();
  }

  private static List<Cliff> cliffs(
      List<Listing> listings, Cliff.Side side, Predicate<Double> matters) {
    return Cliff.in(listings, side).stream()
        .filter(cliff -> cliff.forGood() || side == Cliff.Side.LAST)
        .filter(cliff -> matters.test(Listing.start(cliff.rows().get(0))))
        .toList();
  }

  private void stopsShort(Cliff cliff) {
    String key = series.settings.path("plus_group");
    String mark = "mark it as " + cliff.rows().get(0).text(bin) + "+";
    String stop =
        "are the last of their years, while other years go on to " + Row.format(cliff.reach());
    String statement = stop + ". They are taken to hold no " + older + " fish";
    String remedy = "If that " + bin + " is a plus group, " + mark + ".";
    boolean material = true;
    if (cliff.forGood()) {
      last.addAll(cliff.rows());
    }
    if (cliff.forGood() && plusGroup) {
      statement = stop + ". They are taken as a plus group";
      remedy =
          ("If that is right, " + mark + "; if not, ")
              + (series.isComposition()
                  ? "give the " + older + " fish rows of 0."
                  : "set " + key + " to false, and mark the true plus groups.");
    } else if (!series.isComposition()) {
      material = plusGroup || !series.settings.isGiven("plus_group");
      remedy += plusGroup || !material ? "" : " If not, set " + key + " to false.";
    }
    series.assume(Kind.INTERPRETED, cliff.rows(), statement, key, remedy, material);
  }

  private void padded(Cliff cliff) {
    String statement =
        "hold many fish, and the rows after them none, while other years have fish up to "
            + (Row.format(cliff.reach()) + ". Those zeros are fitted as observed");
    String remedy =
        ("If that " + bin + " was a plus group, mark it as " + cliff.rows().get(0).text(bin))
            + "+ and remove the zeros.";
    series.assume(Kind.ZERO, cliff.rows(), statement, series.file(), remedy, true);
  }

  private void startsLate(Cliff cliff) {
    String statement =
        ("are the first of their years, while other years start at " + Row.format(cliff.reach()))
            + ". The classes before them are taken to have had no fish";
    String key = series.settings.path("pool_below");
    String remedy =
        "If that is right, give those rows of 0; if their fish were pooled, set " + key + ".";
    series.assume(Kind.ZERO, cliff.rows(), statement, key, remedy, true);
  }
}
