package org.otolith.api.harvest;

import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import org.otolith.api.report.Numbers;

/**
 * A model's last years that have no catch data, as when a survey follows the last catch. Each is
 * fished anew: for its catch if one is given, else at the model's own F, or at recent F where the
 * model leaves a fishery idle.
 *
 * @param catches those of the first of these years, in the unit of the catch data
 * @param highestIntensity the F at a selectivity of 1 up to which they are pursued
 * @param withDiscards whether they count the discards too, and not only the landings
 */
public record Interim(
    int years, List<Double> catches, double highestIntensity, boolean withDiscards) {
  public Interim {
    catches = List.copyOf(catches);
    if (catches.size() > years) {
      throw new IllegalArgumentException("there are more catches than interim years");
    }
  }

  /** Makes years whose catches are landings. */
  public Interim(int years, List<Double> catches, double highestIntensity) {
    this(years, catches, highestIntensity, false);
  }

  /** Returns some years whose catches are not given. */
  public static Interim of(int years) {
    return new Interim(years, List.of(), 0);
  }

  /** Returns how those of a stock's interim years whose catch is not given are fished. */
  public static Optional<String> assumedOf(Outset stock) {
    Interim interim = stock.interim();
    if (interim.catches.size() == interim.years) {
      return Optional.empty();
    }
    List<Projection.Harvest> fished = new Projection(stock).interim();
    StringJoiner years =
        new StringJoiner(
            "; ", "The data have no catch for the last of the model's years, so ", ".");
    for (int i = interim.catches.size(); i < interim.years; i++) {
      Projection.Harvest year = fished.get(i);
      years.add(
          (stock.year() - interim.years + i)
              + " is fished at "
              + (year.f() == stock.regime().recentF() ? "recent F, " : "the model's own F, ")
              + Numbers.brief(year.f())
              + ", for an assumed catch of "
              + Numbers.brief(year.yield()));
    }
    return Optional.of(years.toString());
  }
}
