package org.otolith.bundles.asap;

import static org.otolith.api.importing.ModelText.mapping;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.api.importing.ModelText;

/**
 * Writes selectivity curves, within ASAP's bounds: 0 to 1 by age, and 0 to the oldest age
 * otherwise.
 */
final class Selectivities {
  /** ASAP lets a limb become a knife edge, where the fit has no gradient. */
  private static final double STEEPEST = 20;

  private final AsapFile file;
  private final ModelText text;
  private final List<String> notes;
  private final Map<String, String> shared = new LinkedHashMap<>();

  /** Whether ASAP's penalties, and its fixed F and catchabilities, carry over. */
  private final boolean penalised;

  Selectivities(AsapFile file, ModelText text, List<String> notes, boolean penalised) {
    this.penalised = penalised;
    this.file = file;
    this.text = text;
    this.notes = notes;
  }

  /**
   * Writes a fleet's blocks. One that returns, or that another fleet has too, shares its
   * parameters.
   */
  void write(Fishery fishery) {
    List<Integer> starts = starts(fishery);
    for (int y : starts) {
      int block = fishery.blocks()[y];
      long uses =
          file.fisheries.stream()
              .flatMap(each -> starts(each).stream().filter(start -> each.blocks()[start] == block))
              .count();
      if (starts.indexOf(y) == 1) {
        text.line(2, "selectivity_from:");
      }
      int depth = y == 0 ? 2 : 3;
      text.line(depth, y == 0 ? "selectivity:" : (file.years.first() + y) + ":", "block " + block);
      write(
          depth + 1,
          asModelled(file.blocks.get(block - 1)),
          file.ages,
          "block " + block,
          uses > 1,
          penalised && !file.controls.fVaries && fishery.firstF().isHeld());
    }
    scale(starts.stream().map(y -> file.blocks.get(fishery.blocks()[y] - 1)));
  }

  void write(Survey survey) {
    text.line(2, "selectivity:");
    write(
        3,
        asModelled(survey.curve()),
        survey.design().ages(),
        survey.name(),
        false,
        penalised && survey.catchability().isHeld());
    scale(Stream.of(survey.curve()));
  }

  /** Writes the settings of the parameters that are shared. */
  void writeShared() {
    if (!shared.isEmpty()) {
      text.line(0, "").line(0, "parameters:", "of the blocks that are used more than once");
      shared.forEach((name, settings) -> text.line(1, name + ": " + settings));
    }
  }

  private Curve asModelled(Curve curve) {
    return penalised ? curve : curve.withoutPenalties();
  }

  private static List<Integer> starts(Fishery fishery) {
    int[] blocks = fishery.blocks();
    return IntStream.range(0, blocks.length)
        .filter(y -> y == 0 || blocks[y] != blocks[y - 1])
        .boxed()
        .toList();
  }

  private void scale(Stream<Curve> curves) {
    if (curves.anyMatch(curve -> curve.type() != Curve.BY_AGE)) {
      text.line(2, "selectivity_scaling: maximum");
    }
  }

  private void write(
      int depth, Curve curve, Ages ages, String owner, boolean shares, boolean scaleIsKnown) {
    Map<String, String> values = new LinkedHashMap<>();
    boolean byAge = curve.type() == Curve.BY_AGE;
    if (byAge) {
      text.line(depth, "type: free")
          .line(
              depth,
              "full: " + byAge(curve, ages, owner, scaleIsKnown, values),
              "the ages fixed at 1");
      if (!values.isEmpty()) {
        text.line(depth, "values:").line(depth + 1, "for:");
      }
    } else {
      text.line(depth, curve.type() == 2 ? "type: logistic" : "type: double-logistic");
      for (int limb = 0; limb < curve.parameters().size(); limb += 2) {
        limb(
            curve.parameters().get(limb),
            curve.parameters().get(limb + 1),
            limb == 0 ? "" : "descent_",
            values);
      }
    }
    values.forEach(
        (key, settings) -> {
          String name = owner.replace(' ', '_') + (byAge ? "_age_" : "_") + key;
          boolean byName = shares && settings.startsWith("{");
          if (byName) {
            shared.put(name, settings);
          }
          text.line(
              byAge ? depth + 2 : depth,
              key + ": " + (byName ? mapping("shared", name) : settings));
        });
  }

  /** Adds the settings of the ages that are not fixed at 1, and returns those that are. */
  private List<Integer> byAge(
      Curve curve, Ages ages, String owner, boolean scaleIsKnown, Map<String, String> values) {
    Function<Integer, Guess> guess = age -> curve.parameters().get(age - 1);
    List<Integer> selected = ages.values().stream().filter(age -> !curve.excludes(age)).toList();
    List<Integer> full =
        new ArrayList<>(
            selected.stream()
                .filter(age -> !guess.apply(age).estimated() && guess.apply(age).value() == 1)
                .toList());
    boolean floats =
        !scaleIsKnown
            && !selected.isEmpty()
            && selected.stream().map(guess).noneMatch(Guess::isHeld);
    if (floats) {
      full.add(Collections.max(selected, Comparator.comparing(age -> guess.apply(age).value())));
      notes.add(
          owner
              + ": no age's selectivity is fixed, which leaves its scale open; age "
              + full.get(0)
              + " is fixed at 1, and the others may exceed it");
    }
    for (int age : ages.values()) {
      if (!full.contains(age)) {
        double start = Math.max(0.01, Math.min(0.9, guess.apply(age).value()));
        values.put(String.valueOf(age), guess.apply(age).text(start, null, floats ? null : 1.0));
      }
    }
    return full;
  }

  /** Our slope is 1 / b, so a lognormal prior keeps its SD. */
  private void limb(Guess midpoint, Guess width, String prefix, Map<String, String> values) {
    double oldest = file.ages.last();
    values.put(
        prefix + "midpoint",
        midpoint.text(Math.max(0.1, Math.min(0.95 * oldest, midpoint.value())), null, oldest));
    Guess slope = width.at(1 / Math.max(1e-3, width.value()));
    values.put(
        prefix + "slope",
        slope.text(
            Math.max(1.1 / oldest, Math.min(STEEPEST / 2, slope.value())), 1 / oldest, STEEPEST));
  }
}
