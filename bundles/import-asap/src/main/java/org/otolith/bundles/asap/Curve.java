package org.otolith.bundles.asap;

import java.util.List;
import java.util.stream.Stream;
import org.otolith.api.importing.NumberStream;

/**
 * The selectivity of a block or an index.
 *
 * @param type {@link #BY_AGE}, 2 for logistic or 3 for double logistic
 * @param parameters one for each age; or a50 and b of each limb, 1 / (1 + exp((a50 - age) / b))
 */
record Curve(int type, List<Guess> parameters) {
  static final int BY_AGE = 1;

  /** Reads the rows of all three types, and keeps those of one. */
  static Curve read(NumberStream in, int type, int ages, String owner) {
    List<Guess> rows =
        Stream.of(in.matrix(ages + 6, 4, "the selectivity of " + owner))
            .map(row -> new Guess(Math.max(0, row[0]), row[1] > 0, new Penalty(row[2], row[3])))
            .toList();
    return new Curve(
        type,
        switch (type) {
          case BY_AGE -> rows.subList(0, ages);
          case 2 -> rows.subList(ages, ages + 2);
          default -> rows.subList(ages + 2, ages + 6);
        });
  }

  Curve withoutPenalties() {
    return new Curve(
        type,
        parameters.stream()
            .map(each -> new Guess(each.value(), each.estimated(), new Penalty(0, 0)))
            .toList());
  }

  /** Returns whether it is fixed at 0 at an age. */
  boolean excludes(int age) {
    return type == BY_AGE
        && !parameters.get(age - 1).estimated()
        && parameters.get(age - 1).value() == 0;
  }
}
