package org.otolith.platform.model.fit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.otolith.api.data.Cell;
import org.otolith.api.math.Scale;
import org.otolith.api.model.Quantity;
import org.otolith.api.population.Population;
import org.otolith.api.report.Numbers;
import org.otolith.api.result.Check;
import org.otolith.api.result.Check.Status;
import org.otolith.api.result.Estimate;
import org.otolith.platform.model.build.Coordinate;

/**
 * Finds results that cannot be true of a stock of fish, however well they fit. It goes by the
 * quantities' ids, and so holds for any process model that reports them.
 */
final class Plausibility {
  /** Below these shares of its unfished or largest size, a stock is too small to start from. */
  private static final double EMPTY = 0.005;

  private static final double NEARLY_EMPTY = 0.02;

  /** At this mean F, fishing alone would kill 95% of the fish in a year. */
  private static final double IMPOSSIBLE_F = 3;

  /** Below this F, the catches of a century would not dent the stock. */
  private static final double NEGLIGIBLE_F = 1e-3;

  /** With this standard error of its log, a size's 95% interval spans a factor of 50. */
  private static final double UNKNOWN_SIZE = 1;

  /** Under this share of M, fishing is lost among the errors in M and growth. */
  private static final double LIGHT = 0.2;

  /** With this CV in every year, nothing but the catches holds the stock's size. */
  private static final double LOOSE_SIZE = 0.25;

  private final List<Estimate> estimates;
  private final List<Check> checks = new ArrayList<>();

  private Plausibility(List<Estimate> estimates) {
    this.estimates = estimates;
  }

  /** Returns a check for each thing that is wrong, and so none for a plausible result. */
  static List<Check> checks(
      List<Estimate> estimates,
      List<Coordinate> onUpperBound,
      Supplier<Optional<Population>> population) {
    Plausibility result = new Plausibility(estimates);
    result.checkSigns();
    result.checkStart();
    // Only a doubtful result needs it, and the view takes time to make.
    DoubleSupplier naturalMortality = () -> population.get().map(Plausibility::meanM).orElse(0.0);
    result.checkFishing(onUpperBound, naturalMortality);
    result.checkScale(naturalMortality);
    return List.copyOf(result.checks);
  }

  private void checkSigns() {
    for (Estimate each : estimates) {
      boolean noStock = each.quantity().id().equals(Quantity.SSB) && !(each.value() > 0);
      if (noStock || (each.quantity().scale() == Scale.LOG && each.value() < -1e-9)) {
        checks.add(
            new Check(
                "Possible values",
                Status.FAIL,
                ("%s is %s, which no stock can have. Look at the biology, and at the parameters"
                        + " that are fixed.")
                    .formatted(
                        each.cell().label(each.quantity().id()), Numbers.brief(each.value()))));
        return;
      }
    }
  }

  private void checkStart() {
    List<Estimate> ssb = totals(Quantity.SSB);
    List<Estimate> depletion = totals(Quantity.DEPLETION);
    if (ssb.isEmpty()) {
      return;
    }
    // A stock that has been small for decades has a small median recruitment, and so a small
    // unfished level. It is held against its own largest size as well.
    double ofLargest = ssb.get(0).value() / largest(ssb).value();
    double ofUnfished = depletion.isEmpty() ? 1 : depletion.get(0).value();
    double share = Math.min(ofLargest, ofUnfished);
    if (share > 0 && share < (ofUnfished < 1 ? NEARLY_EMPTY : EMPTY)) {
      checks.add(
          new Check(
              "First-year stock",
              share < EMPTY ? Status.FAIL : Status.WARN,
              ("The spawning stock of %d is %s%% of its %s size. Unless it had collapsed before"
                      + " then, the data do not tell how it began: if fishing was new, set"
                      + " population.initial_abundance to unfished.")
                  .formatted(
                      ssb.get(0).cell().year(),
                      Numbers.brief(100 * share, 2),
                      ofUnfished <= ofLargest ? "unfished" : "largest later")));
    }
  }

  private void checkFishing(List<Coordinate> onUpperBound, DoubleSupplier naturalMortality) {
    List<String> capped =
        onUpperBound.stream()
            .filter(each -> each.name().contains(".fishing."))
            .filter(each -> each.name().matches(".*\\.(intensity|catchability|missing_effort)"))
            .map(each -> each.label() + " = " + Numbers.brief(each.scale().natural(each.upper())))
            .toList();
    List<Estimate> fbar = totals(Quantity.FBAR);
    String cause =
        " The model has too few fish for the catch: look at the units of catch and weight, at the"
            + " selectivity, and at any fixed catchability.";
    if (!capped.isEmpty()) {
      String finding = "Fishing is on its upper bound: " + Names.list(capped) + "." + cause;
      checks.add(new Check("Fishing mortality", Status.FAIL, finding));
    } else if (!fbar.isEmpty() && largest(fbar).value() > IMPOSSIBLE_F) {
      double limit = IMPOSSIBLE_F * Math.max(1, naturalMortality.getAsDouble());
      Estimate worst = largest(fbar);
      if (worst.value() > limit) {
        // A stock can truly be fished so hard for some years, but not for most of its history.
        long fished = fbar.stream().filter(each -> each.value() > 0).count();
        long over =
            fbar.stream().filter(each -> each.value() > limit && !(each.lower() <= limit)).count();
        boolean sure = 2 * over > fished;
        String finding =
            "Mean F is %s in %d, at which hardly a fish survives the year."
                .formatted(Numbers.brief(worst.value()), worst.cell().year());
        checks.add(
            new Check("Fishing mortality", sure ? Status.FAIL : Status.WARN, finding + cause));
      }
    }
  }

  private void checkScale(DoubleSupplier naturalMortality) {
    List<Estimate> fbar = totals(Quantity.FBAR);
    List<Estimate> ssb = totals(Quantity.SSB);
    double highest = fbar.isEmpty() ? 0 : largest(fbar).value();
    Estimate last = ssb.isEmpty() ? null : ssb.get(ssb.size() - 1);
    // Where fishing is light its estimate owes much to a prior, so its interval is what counts.
    double least = meanIfFished(fbar, Estimate::lower);
    if (highest > 0 && highest < NEGLIGIBLE_F) {
      checks.add(
          new Check(
              "Size of the stock",
              Status.WARN,
              ("Mean F never exceeds %s, so the stock is too large for any catch to have dented it."
                      + " Either the data cannot tell its size, or the units of catch, weight and"
                      + " index do not agree.")
                  .formatted(Numbers.brief(highest, 2))));
    } else if (last != null && last.se() > UNKNOWN_SIZE * last.value()) {
      checks.add(
          new Check(
              "Size of the stock",
              Status.WARN,
              "The data hardly tell the stock's size: the 95%% interval of its spawning stock in %d runs from %s to %s."
                  .formatted(
                      last.cell().year(),
                      Numbers.brief(last.lower()),
                      Numbers.brief(last.upper()))));
    } else if (last != null
        && ssb.stream().allMatch(each -> each.se() > LOOSE_SIZE * each.value())
        && least < LIGHT * naturalMortality.getAsDouble()) {
      checks.add(
          new Check(
              "Size of the stock",
              Status.WARN,
              ("Mean F averages %s, and may be as low as %s, beside an M of %s. So the catches say"
                      + " little of the stock's size, and a small error in the model can move it"
                      + " severalfold. If a survey measures the whole stock, fix its index's"
                      + " catchability or give that a prior.")
                  .formatted(
                      Numbers.brief(meanIfFished(fbar, Estimate::value), 2),
                      Numbers.brief(least, 2),
                      Numbers.brief(naturalMortality.getAsDouble(), 2))));
    }
  }

  private static double meanIfFished(List<Estimate> fbar, ToDoubleFunction<Estimate> value) {
    return fbar.stream()
        .filter(each -> each.value() > 0)
        .mapToDouble(value)
        .average()
        .orElse(Double.NaN);
  }

  /** Returns the M of the bins of mean F in the last year; short-lived stocks bear a higher F. */
  private static double meanM(Population population) {
    double[] m = population.naturalMortality().at(population.years().last(), 0);
    return population.fbarBins().stream().mapToDouble(bin -> m[bin]).average().orElse(0);
  }

  private List<Estimate> totals(String quantity) {
    return estimates.stream()
        .filter(each -> each.quantity().id().equals(quantity) && each.cell().year() != null)
        .filter(each -> each.cell().withYear(0).equals(Cell.ofYear(0)))
        .toList();
  }

  private static Estimate largest(List<Estimate> years) {
    return years.stream().max(Comparator.comparingDouble(Estimate::value)).orElseThrow();
  }
}
