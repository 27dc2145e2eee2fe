package org.otolith.platform.model.build;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.otolith.api.data.Cell;
import org.otolith.api.input.InputException;
import org.otolith.api.math.Real;
import org.otolith.api.math.Scale;
import org.otolith.api.model.Domain;
import org.otolith.api.model.ModelContext;
import org.otolith.api.model.Parameter;
import org.otolith.api.model.ParameterField;
import org.otolith.api.model.TimeVariation;
import org.otolith.api.plugin.Settings;

/** Makes the parameters of one build, and resolves those that are shared by name. */
final class Fields {
  final ParameterKeys keys = new ParameterKeys();

  private final ModelContext context;
  private final Ledger ledger;
  private final Settings names;

  private final Map<String, Shared> shared = new LinkedHashMap<>();
  private boolean anyVaries;
  private boolean onlyWalks = true;

  /**
   * A shared parameter, and where it is used.
   *
   * @param ties whether its first user would otherwise have several values
   */
  private record Shared(Real value, Scale scale, Set<String> users, Settings first, boolean ties) {}

  Fields(ModelContext context, Ledger ledger) {
    this.context = context;
    this.ledger = ledger;
    names = ledger.blueprint.settings().child("parameters");
  }

  ParameterField of(Field.Request request) {
    Field field = new Field(this, context, ledger, request);
    keys.add(field);
    Optional<Settings> owner = request.layers().inherited("varies");
    if (owner.isPresent() && !field.variesOver().years().isEmpty()) {
      anyVaries = true;
      onlyWalks &= owner.get().service("varies", TimeVariation.class).walks();
    }
    return field;
  }

  boolean onlyWalks() {
    return onlyWalks;
  }

  boolean anyVaries() {
    return anyVaries;
  }

  /**
   * Returns the multiple of a shared parameter that settings name. Its first user supplies its
   * defaults.
   */
  Real shared(Settings use, Field.Request user, Parameter defaults) {
    String name = use.text("shared");
    for (String key : List.of("value", "start", "lower", "upper", "prior", "phase")) {
      if (use.has(key)) {
        ledger.reject(
            use.location(key),
            "'" + key + "' of a shared parameter belongs under parameters." + name);
      }
    }
    double times = use.has("times") ? use.number("times") : 1;
    Scale scale = defaults.scale();
    if (!(times > 0) && scale == Scale.LOG) {
      throw new InputException(use.location("times"), "times must be above 0 for " + user.name());
    }
    Shared found = shared.get(name);
    if (found == null) {
      if (names.has(name) && names.child(name).has("shared")) {
        throw new InputException(
            names.location(name), "parameters." + name + " cannot be shared in turn");
      }
      Field.Request request =
          new Field.Request(
              name,
              Layers.of(names, name),
              cell -> divided(defaults, times),
              Domain.NONE,
              Set.of());
      boolean ties =
          user.domain().cells().size() > 1
              && (user.apart().stream()
                      .anyMatch(
                          axis ->
                              axis != Domain.Axis.YEAR
                                  || user.layers().inherited("varies").isEmpty())
                  || Stream.of("by_sex", "by_bin", "groups")
                      .anyMatch(key -> user.layers().inherited(key).isPresent()));
      found = new Shared(of(request).at(Cell.ALL), scale, new HashSet<>(), use, ties);
      shared.put(name, found);
    } else if (found.scale != scale) {
      ledger.reject(
          use.location("shared"),
          user.name()
              + " cannot share '"
              + name
              + "' with "
              + found.users.iterator().next()
              + ", whose values have another range");
    }
    found.users.add(use.path());
    return found.value.times(times);
  }

  /** Marks the keys of parameters that had no effect on the build, which must have ended. */
  void explainIdleKeys() {
    keys.explain();
    explainLooseNames();
  }

  /** Such names look misspelt: defined but not used, or used once and not defined. */
  private void explainLooseNames() {
    for (String name : names.keys()) {
      if (!shared.containsKey(name)) {
        names.noEffect(name, "no parameter shares '" + name + "'");
      }
    }
    for (Map.Entry<String, Shared> each : shared.entrySet()) {
      Shared use = each.getValue();
      if (use.users.size() == 1 && !use.ties && !names.has(each.getKey())) {
        use.first.noEffect("shared", "'" + each.getKey() + "' is shared with no other parameter");
      }
    }
  }

  private static Parameter divided(Parameter parameter, double times) {
    return times > 0 && (parameter.scale() == Scale.LOG || parameter.scale() == Scale.IDENTITY)
        ? parameter
            .startingAt(parameter.start() / times)
            .between(parameter.lower() / times, parameter.upper() / times)
        : parameter;
  }
}
