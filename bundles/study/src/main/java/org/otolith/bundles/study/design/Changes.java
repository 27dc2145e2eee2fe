package org.otolith.bundles.study.design;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;
import org.otolith.api.likelihood.CompositionLikelihood;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.api.run.Specification;

/** The keys by which a study file changes a model. */
public final class Changes {
  public static final Option LIKELIHOOD =
      Option.service("likelihood", "For every composition series.", CompositionLikelihood.class);

  public static final Option SET =
      Option.mapOf(
          Option.any("set", "Dotted keys of the model file, with the values to give them."));

  private Changes() {}

  /** Applies whichever of {@code likelihood}, {@code weighting} and {@code set} a mapping has. */
  public static Specification apply(Specification model, Settings changes) {
    Specification changed = model;
    for (String key : List.of("likelihood", "weighting")) {
      if (changes.keys().contains(key)) {
        Specification before = changed;
        String yaml = asGiven(changes.child(key));
        changed =
            at(
                changes,
                key,
                () ->
                    key.equals("likelihood")
                        ? before.withLikelihood(yaml)
                        : before.withWeighting(yaml));
      }
    }
    if (changes.has("set")) {
      Settings values = changes.child("set");
      for (String key : values.keys()) {
        Specification before = changed;
        changed = at(values, key, () -> before.with(key, values.yaml(key)));
      }
    }
    return changed;
  }

  /** Does something on behalf of a key, to which any problem that no file holds is then laid. */
  public static <T> T at(Settings settings, String key, Supplier<T> work) {
    try {
      return work.get();
    } catch (InputException e) {
      Location place = settings.location(key);
      throw new InputException(
          e.problems().stream()
              .map(
                  problem ->
                      place.problem(
                          settings.path(key)
                              + ": "
                              + (problem.location().line() > 0 ? problem : problem.cause())))
              .toList());
    }
  }

  /** Returns a service without defaults, so that a bare id keeps the model file's options. */
  public static String asGiven(Settings service) {
    String options =
        service.keys().stream()
            .filter(key -> service.isGiven(key) && !key.equals("type"))
            .map(key -> ", " + key + ": " + service.yaml(key))
            .collect(Collectors.joining());
    String id = service.text("type");
    return options.isEmpty() ? id : "{type: " + id + options + "}";
  }
}
