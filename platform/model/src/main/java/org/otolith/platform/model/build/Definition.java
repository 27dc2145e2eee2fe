package org.otolith.platform.model.build;

import java.util.List;
import java.util.Optional;
import org.otolith.api.data.Cell;
import org.otolith.api.data.Row;
import org.otolith.api.math.Real;
import org.otolith.api.math.Scale;
import org.otolith.api.model.Parameter;
import org.otolith.api.model.Prior;
import org.otolith.api.plugin.Settings;
import org.otolith.api.result.ParameterEstimate.Role;

/** One value of a parameter: the plugin's defaults, overruled by the model file and checked. */
final class Definition {
  /** The keys that only an estimated value has a use for. */
  static final List<String> OF_THE_SEARCH = List.of("start", "lower", "upper", "prior", "phase");

  private final Ledger ledger;
  private final String name;
  private final Layers layers;
  private final Parameter defaults;
  private final Scale scale;
  private final Optional<Prior.Density> prior;
  private final boolean fixed;
  private final double lower;
  private final double upper;
  private final double start;

  Definition(Ledger ledger, String name, Layers layers, Parameter defaults) {
    this.ledger = ledger;
    this.name = name;
    this.layers = layers;
    this.defaults = defaults;
    scale = defaults.scale();
    Optional<Settings> withPrior = layers.inherited("prior");
    prior =
        withPrior.isEmpty()
            ? Optional.empty()
            : Optional.of(
                withPrior
                    .get()
                    .service("prior", Prior.class)
                    .create(withPrior.get().child("prior")));
    fixed = layers.own("value").isPresent();
    Parameter widest = Parameter.of(scale, 0);
    double givenLower = Math.max(widest.lower(), layers.number("lower", widest.lower()));
    double givenUpper = Math.min(widest.upper(), layers.number("upper", widest.upper()));
    // A default bound gives way to the user's other bound, start or fixed value.
    boolean ownLower =
        fixed || layers.inherited("lower").isPresent() || givenUpper <= defaults.lower();
    boolean ownUpper =
        fixed || layers.inherited("upper").isPresent() || givenLower >= defaults.upper();
    double given = layers.number("start", Double.NaN);
    lower = ownLower || given < defaults.lower() ? givenLower : defaults.lower();
    upper = ownUpper || given > defaults.upper() ? givenUpper : defaults.upper();
    if (!(lower < upper)) {
      ledger.reject(layers.location("lower"), name + " has no room between its bounds, " + range());
    }
    start = fixed || layers.inherited("start").isPresent() ? givenStart() : defaultStart();
  }

  /** Returns the starting or fixed value on the parameter's scale. */
  double start() {
    return scale.link(start);
  }

  boolean isFixed() {
    return fixed;
  }

  /** Returns the natural value in a cell. The first call declares its coordinate and prior. */
  Real declare(Cell cell) {
    String label = cell.label(name);
    Real value = ledger.parameterValues.get(label);
    if (value == null) {
      value = declareAnew(cell, label);
      ledger.parameterValues.put(label, value);
    }
    return value;
  }

  private Real declareAnew(Cell cell, String label) {
    Role role = fixed ? Role.FIXED : Role.ESTIMATED;
    int phase = (int) layers.number("phase", defaults.phase());
    Coordinate coordinate =
        new Coordinate(
            name,
            cell,
            role,
            scale,
            start(),
            scale.link(lower),
            scale.link(upper),
            phase,
            defaults.spread(),
            label);
    Real link = ledger.declare(coordinate);
    Double held = ledger.blueprint.held().get(coordinate.label());
    Real value = held != null ? Real.of(held) : fixed ? Real.of(start) : scale.natural(link);
    if (prior.isPresent()) {
      ledger.priors().put(coordinate.label(), prior.get());
      Real density = prior.get().negativeLogDensity(value);
      ledger
          .terms()
          .add(new Term(name + ".prior", Term.Kind.PRIOR, cell, layers.location("prior"), density));
    }
    return value;
  }

  private double givenStart() {
    String key = fixed ? "value" : "start";
    double given = layers.number(key, Double.NaN);
    if (!(given >= lower && given <= upper) || !(fixed || Double.isFinite(scale.link(given)))) {
      String where =
          given == lower || given == upper
              ? " is at the very end of its range, "
              : " is outside its bounds, ";
      ledger.reject(
          layers.location(key),
          "the " + key + " " + Row.format(given) + " of " + name + where + range());
      return defaultStart();
    }
    return given;
  }

  /** Takes the prior's centre or the plugin's start, moved a little way inside the bounds. */
  private double defaultStart() {
    double low = scale.link(lower);
    double high = scale.link(upper);
    double margin = Math.min(0.5, 0.25 * (high - low));
    double wanted = scale.link(prior.isPresent() ? prior.get().centre() : defaults.start());
    if (Double.isNaN(wanted)) {
      wanted = scale.link(defaults.start());
    }
    wanted = Double.isFinite(wanted) ? wanted : 0;
    return scale.natural(wanted <= low ? low + margin : wanted >= high ? high - margin : wanted);
  }

  private String range() {
    return Row.format(lower) + " to " + Row.format(upper);
  }
}
