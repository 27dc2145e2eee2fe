package org.otolith.bundles.study.design;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Problem;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.api.study.OperatingModel;

/**
 * An operating model, and the designs and estimators that it is crossed with, all by name.
 *
 * @param changes holds any {@code set} for the estimators' models
 */
public record Scenario(
    String name,
    String operatingModel,
    List<String> designs,
    List<String> estimators,
    Optional<Settings> changes) {

  /**
   * Returns a file's scenarios, or throws an {@link InputException} if their names do not agree.
   */
  public static List<Scenario> in(Settings file) {
    List<Problem> problems = new ArrayList<>();
    List<String> models = names(file, StudyFile.OPERATING_MODELS);
    List<String> designs = names(file, StudyFile.SAMPLING);
    List<String> estimators = names(file, StudyFile.ESTIMATORS);
    for (String key : List.of(StudyFile.OPERATING_MODELS, StudyFile.SAMPLING)) {
      if (names(file, key).isEmpty()) {
        problems.add(file.location(key).problem(key + " needs at least one entry"));
      }
    }
    if (file.has("featured")) {
      check(file, "featured", designs, problems);
    }
    List<Scenario> scenarios = new ArrayList<>();
    for (String name : names(file, "scenarios")) {
      Settings given = file.child("scenarios").child(name);
      scenarios.add(
          new Scenario(
              name,
              check(given, "operating_model", models, problems),
              chosen(given, StudyFile.SAMPLING, designs, problems),
              chosen(given, StudyFile.ESTIMATORS, estimators, problems),
              Optional.of(given)));
    }
    if (scenarios.isEmpty()) {
      models.forEach(
          name -> scenarios.add(new Scenario(name, name, designs, estimators, Optional.empty())));
    }
    InputException.throwIfAny(problems);
    scenarios.forEach(scenario -> scenario.checkDesigns(file, problems));
    InputException.throwIfAny(problems);
    return scenarios;
  }

  /** A design is bound to the keys of all the file's operating models, but may use only its own. */
  private void checkDesigns(Settings file, List<Problem> problems) {
    List<String> known =
        file
            .child(StudyFile.OPERATING_MODELS)
            .service(operatingModel, OperatingModel.class)
            .samplingOptions()
            .stream()
            .map(Option::name)
            .toList();
    for (String name : designs) {
      Settings design = file.child(StudyFile.SAMPLING).child(name);
      for (String key : design.keys()) {
        if (design.isGiven(key) && !known.contains(key)) {
          String cause =
              "%s means nothing to the operating model '%s'; keep them apart by scenarios";
          problems.add(
              design.location(key).problem(cause.formatted(design.path(key), operatingModel)));
        }
      }
    }
  }

  private static List<String> names(Settings file, String key) {
    return file.has(key) ? file.child(key).keys() : List.of();
  }

  private static List<String> chosen(
      Settings scenario, String key, List<String> all, List<Problem> problems) {
    List<String> items = names(scenario, key);
    return items.isEmpty()
        ? all
        : items.stream()
            .map(item -> check(scenario.child(key), item, all, problems))
            .distinct()
            .toList();
  }

  private static String check(
      Settings settings, String key, List<String> known, List<Problem> problems) {
    String name = settings.text(key);
    if (!known.contains(name)) {
      String cause = "%s names '%s', which the file does not define; it has %s";
      String list = known.isEmpty() ? "none" : String.join(", ", known);
      problems.add(settings.location(key).problem(cause.formatted(settings.path(key), name, list)));
    }
    return name;
  }
}
