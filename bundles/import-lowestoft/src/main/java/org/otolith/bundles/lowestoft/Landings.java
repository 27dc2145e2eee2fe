package org.otolith.bundles.lowestoft;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.otolith.api.input.InputException;

/**
 * What a catch fleet lands, if it ever discards. No fit rests on it, so a bad file is only noted.
 */
record Landings(YearByAge shares, Optional<YearByAge> weights, Optional<YearByAge> discardWeights) {
  /** How far the files' weights may disagree, in a year's catch, without a note. */
  private static final double ALIKE = 0.01;

  static Optional<Landings> read(Map<Role, Path> files, YearByAge catches, List<String> notes) {
    Optional<YearByAge> shares = usable(files, Role.LANDED_FRACTION, catches, notes);
    if (shares.isEmpty()) {
      Stream.of(Role.LANDED_WEIGHT, Role.DISCARD_WEIGHT)
          .filter(files::containsKey)
          .forEach(
              role ->
                  notes.add(
                      "without the fraction landed, the "
                          + role.content()
                          + " is not carried over"));
    }
    return shares
        .filter(file -> file.values().anyMatch(share -> share >= 0 && share < 1))
        .map(
            file ->
                new Landings(
                    file,
                    usable(files, Role.LANDED_WEIGHT, catches, notes),
                    usable(files, Role.DISCARD_WEIGHT, catches, notes)));
  }

  /** Returns the share that is landed, which is all where the file does not say. */
  double share(int year, int age) {
    double share = shares.at(shares.nearest(year), age);
    return share >= 0 ? share : 1;
  }

  /**
   * Returns the weight of a landed fish: as given, or as the discards imply, or else the catch's.
   */
  double weight(int year, int age, double inCatch) {
    double given = at(weights, year, age);
    double share = share(year, age);
    double implied = (inCatch - (1 - share) * at(discardWeights, year, age)) / share;
    // Files give 0 for fish of which none were landed.
    return given > 0 || (given == 0 && share > 0)
        ? given
        : implied > 0 && share > 0 ? implied : inCatch;
  }

  /**
   * Says how far the landings and discards are from weighing what the catch does, if that is far.
   */
  Optional<String> disagreement(YearByAge catches, YearByAge catchWeights) {
    double worst = 0;
    for (int year : catches.years().values()) {
      double whole = 0;
      double parts = 0;
      for (int age : catches.ages().values()) {
        double inCatch = catchWeights.at(year, age);
        double share = share(year, age);
        double inParts =
            share * weight(year, age, inCatch) + (1 - share) * at(discardWeights, year, age);
        if (catches.at(year, age) > 0 && inCatch > 0 && inParts >= 0) {
          whole += catches.at(year, age) * inCatch;
          parts += catches.at(year, age) * inParts;
        }
      }
      worst = Math.max(worst, whole > 0 ? Math.abs(parts / whole - 1) : 0);
    }
    long percent = Math.round(100 * worst);
    return worst > ALIKE
        ? discardWeights.map(
            file ->
                file.file().getFileName()
                    + ": landings and discards at these weights differ from a year's catch by up to "
                    + percent
                    + "%. As in SAM, the model's discards are the catch less the landings")
        : Optional.empty();
  }

  private static double at(Optional<YearByAge> table, int year, int age) {
    return table.map(file -> file.at(file.nearest(year), age)).orElse(Double.NaN);
  }

  private static Optional<YearByAge> usable(
      Map<Role, Path> files, Role role, YearByAge catches, List<String> notes) {
    Path file = files.get(role);
    if (file == null) {
      return Optional.empty();
    }
    String left = "the " + role.content() + " is not carried over: ";
    try {
      YearByAge table = YearByAge.read(file, notes);
      if (role == Role.LANDED_FRACTION && table.values().anyMatch(share -> share > 1)) {
        notes.add(left + file.getFileName() + " has values above 1");
        return Optional.empty();
      } else if (!table.covers(catches.years(), catches.ages())
          || table.values().anyMatch(value -> !(value >= 0))) {
        notes.add(
            file.getFileName()
                + " has gaps. A year outside it is like the nearest; otherwise such fish are all landed, at the weight of the catch");
      }
      return Optional.of(table);
    } catch (InputException e) {
      notes.add(left + e.problems().get(0));
      return Optional.empty();
    }
  }
}
