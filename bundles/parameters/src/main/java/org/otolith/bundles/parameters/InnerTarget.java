package org.otolith.bundles.parameters;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.otolith.api.data.Cell;
import org.otolith.api.input.Location;
import org.otolith.api.math.Real;
import org.otolith.api.math.Scale;
import org.otolith.api.model.ModelContext;
import org.otolith.api.model.TimeVariation;
import org.otolith.api.plugin.Settings;

/** A target as one variation hands it to another, under another name or on another scale. */
final class InnerTarget implements TimeVariation.Target {
  private final TimeVariation.Target outer;
  private final String name;
  private final Scale scale;
  private final UnaryOperator<Real> rescale;
  private final boolean tied;
  private final Map<Integer, Real> usual = new HashMap<>();

  private InnerTarget(
      TimeVariation.Target outer,
      String name,
      Scale scale,
      UnaryOperator<Real> rescale,
      boolean tied) {
    this.outer = outer;
    this.name = name;
    this.scale = scale;
    this.rescale = rescale;
    this.tied = tied;
  }

  /** Returns the target of one of several effects, each of which departs from the same level. */
  static InnerTarget part(TimeVariation.Target outer, String part) {
    return new InnerTarget(outer, outer.name() + "." + part, outer.scale(), value -> value, true);
  }

  static InnerTarget rescaled(TimeVariation.Target outer, UnaryOperator<Real> rescale) {
    return new InnerTarget(outer, outer.name(), Scale.IDENTITY, rescale, false);
  }

  /** Returns the values that the variation under a key gives it. */
  Real[][] variedBy(ModelContext context, Settings holder, String key) {
    return holder.service(key, TimeVariation.class).vary(context, holder.child(key), this);
  }

  /** Returns what that variation said that a group scatters about. */
  Optional<Real> usual(int group) {
    return Optional.ofNullable(usual.get(group));
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Scale scale() {
    return scale;
  }

  @Override
  public List<Integer> years() {
    return outer.years();
  }

  @Override
  public List<Cell> groups() {
    return outer.groups();
  }

  @Override
  public double start(int group, int year) {
    double start = rescale.apply(Real.of(outer.start(group, year))).value();
    // A start that the data suggest may lie beyond a scale that holds the model file's own value.
    return Double.isFinite(start) || !outer.isConstrained(group) ? start : level(group).value();
  }

  @Override
  public boolean isConstrained(int group) {
    return tied || outer.isConstrained(group);
  }

  @Override
  public NavigableMap<Integer, Location> namedYears(int group) {
    return outer.namedYears(group);
  }

  @Override
  public Real level(int group) {
    return rescale.apply(outer.level(group));
  }

  @Override
  public Real separate(int group, int year) {
    return rescale.apply(outer.separate(group, year));
  }

  @Override
  public void scattersAbout(int group, Real value) {
    usual.put(group, value);
  }
}
