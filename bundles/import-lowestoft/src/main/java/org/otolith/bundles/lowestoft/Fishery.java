package org.otolith.bundles.lowestoft;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;

/**
 * One catch fleet's files.
 *
 * @param suffix what its columns of the biology table end in
 */
record Fishery(
    String name,
    String suffix,
    YearByAge catches,
    Optional<YearByAge> weights,
    Optional<Landings> landings) {
  static Fishery read(Map<Role, Path> files, String suffix, List<String> notes) {
    YearByAge catches = YearByAge.read(Objects.requireNonNull(files.get(Role.CATCH)), notes);
    Fishery fishery =
        new Fishery(
            Stock.CATCH_FLEET + suffix,
            suffix,
            catches,
            Optional.ofNullable(files.get(Role.CATCH_WEIGHT))
                .map(file -> YearByAge.read(file, notes)),
            Landings.read(files, catches, notes));
    if (fishery.caughtAges().isEmpty()) {
      throw new InputException(new Location(catches.file().toString(), 0), "no catch is above 0");
    }
    return fishery;
  }

  /** Returns the ages that were ever caught. */
  List<Integer> caughtAges() {
    List<Integer> years = catches.years().values();
    return catches.ages().values().stream()
        .filter(age -> years.stream().anyMatch(year -> catches.at(year, age) > 0))
        .toList();
  }

  String weightColumn() {
    return "catch_weight" + suffix;
  }

  String landedShareColumn() {
    return "landed_share" + suffix;
  }

  String landedWeightColumn() {
    return "landed_weight" + suffix;
  }
}
