package org.otolith.platform.input.tables;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;
import org.otolith.api.input.Problem;
import org.otolith.platform.input.text.Limits;

/** The problems and notes of one reading. A file's problems are counted once they are many. */
final class Findings {
  private final List<Problem> problems = new ArrayList<>();
  private final List<Problem> notes = new ArrayList<>();
  private final List<Problem> asides = new ArrayList<>();
  private final Map<String, Integer> counts = new LinkedHashMap<>();

  void problem(Location place, String cause) {
    if (counts.merge(place.file(), 1, Integer::sum) <= Limits.PROBLEMS_PER_FILE) {
      problems.add(place.problem(cause));
    }
  }

  void add(InputException refusal) {
    refusal.problems().forEach(problem -> problem(problem.location(), problem.cause()));
  }

  void note(Location place, String remark) {
    notes.add(place.problem(remark));
  }

  /** Notes what cannot move an answer. */
  void aside(Location place, String remark) {
    note(place, remark, false);
  }

  void note(Location place, String remark, boolean material) {
    note(place, remark);
    if (!material) {
      asides.add(place.problem(remark));
    }
  }

  List<Problem> asides() {
    return asides;
  }

  List<Problem> notes() {
    return notes;
  }

  void throwIfAny() {
    if (problems.isEmpty()) {
      return;
    }
    List<Problem> all = new ArrayList<>();
    counts.forEach(
        (file, count) -> {
          problems.stream()
              .filter(problem -> problem.location().file().equals(file))
              .sorted(Comparator.comparingInt(problem -> problem.location().line()))
              .forEach(all::add);
          if (count > Limits.PROBLEMS_PER_FILE) {
            int more = count - Limits.PROBLEMS_PER_FILE;
            all.add(new Location(file, 0).problem("and " + more + " more problems"));
          }
        });
    throw new InputException(all);
  }
}
