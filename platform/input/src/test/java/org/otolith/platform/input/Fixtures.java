package org.otolith.platform.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.List;
import java.util.stream.Stream;
import org.otolith.api.input.InputException;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Plugin;
import org.otolith.api.plugin.Plugins;
import org.otolith.api.plugin.Settings;
import org.otolith.platform.input.settings.Binder;
import org.otolith.platform.input.settings.Document;

/** A small model file's options, two services for it, and a way to see refusals. */
public final class Fixtures implements Plugins {
  /** A type of service. */
  public interface Curve extends Plugin {}

  static final Curve FLAT = () -> Description.of("flat", "The same everywhere.");
  public static final Curve LOGISTIC =
      () ->
          Description.of(
              "logistic",
              "Rises.",
              Option.parameter("midpoint", "Where it is a half."),
              Option.service("inner", "Another curve.", Curve.class).orElse("flat"));

  public static final List<Option> OPTIONS =
      List.of(
          Option.integer("format", "The version.").between(1, 1).required(),
          Option.text("name", "A title."),
          Option.path("data", "The tables.").orElse("."),
          Option.any("extra", "Anything."),
          Option.mapOf(
              Option.group(
                  "fleets",
                  "The fleets.",
                  Option.service("selectivity", "The curve.", Curve.class).orElse("logistic"),
                  Option.parameter("sd", "The spread."),
                  Option.number("constant", "Small.").positive().orElse(0.5),
                  Option.flag("plus_group", "Whether."),
                  Option.choice("unit", "The unit.", "weight", "numbers"),
                  Option.listOf(Option.integer("ages", "The ages.")))));

  public static final String MODEL =
      """
      format: 1
      fleets:
        trap: &usual
          selectivity: {type: logistic, midpoint: {start: 4, for: {male: 5}}}
          sd: 0.067
          ages: [1, 6]
        gill: {<<: *usual, selectivity: flat, sd: data}
      """;

  public static Settings bind(Document document) {
    return new Binder(new Fixtures()).bind(document, OPTIONS);
  }

  public static Settings bind(String text) {
    return bind(Document.parse(text, "m.yaml"));
  }

  /** Returns the problems that an action is refused for, each as its line and cause. */
  public static List<String> problems(Runnable action) {
    InputException refusal = catchThrowableOfType(InputException.class, action::run);
    assertThat(refusal).isNotNull();
    return refusal.problems().stream().map(p -> p.location().line() + ": " + p.cause()).toList();
  }

  @Override
  public <T extends Plugin> List<T> all(Class<T> type) {
    return Stream.of(FLAT, LOGISTIC).filter(type::isInstance).map(type::cast).toList();
  }

  @Override
  public Origin origin(Plugin plugin) {
    return new Origin("fixtures", "1");
  }
}
