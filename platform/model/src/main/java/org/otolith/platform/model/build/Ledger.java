package org.otolith.platform.model.build;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import org.otolith.api.data.Cell;
import org.otolith.api.input.Location;
import org.otolith.api.input.Problem;
import org.otolith.api.math.Real;
import org.otolith.api.model.Prior;
import org.otolith.api.model.Quantity;
import org.otolith.api.result.Assumption;
import org.otolith.api.result.ParameterEstimate;
import org.otolith.api.result.ProcessStep;

/** Collects what the parts of a model declare while it is built. */
public final class Ledger {
  /** A coordinate with its value on its scale. */
  public record Declared(Coordinate coordinate, Real link) {}

  /** A derived quantity in one cell. */
  public record Derived(Quantity quantity, Cell cell, Real value) {}

  final Blueprint blueprint;
  final Source source;
  final RowUsage usage = new RowUsage();
  final List<Problem> problems = new ArrayList<>();
  final List<Assumption> assumptions = new ArrayList<>();

  /** The natural value of each parameter, by label. */
  final Map<String, Real> parameterValues = new HashMap<>();

  private final Map<String, Declared> declared = new LinkedHashMap<>();
  private final Map<String, Prior.Density> priors = new HashMap<>();
  final Set<String> freeStates = new HashSet<>();
  final Set<String> ofEmptyCells = new HashSet<>();
  private final List<Term> terms = new ArrayList<>();
  private final List<Derived> derived = new ArrayList<>();
  private final List<ProcessStep> steps = new ArrayList<>();
  private final Set<String> warnings = new LinkedHashSet<>();

  Ledger(Blueprint blueprint, Source source) {
    this.blueprint = blueprint;
    this.source = source;
  }

  public Collection<Declared> declared() {
    return declared.values();
  }

  /** Returns the labels of {@link #declared}, in the same order. */
  Set<String> labels() {
    return declared.keySet();
  }

  /** Returns the priors of the parameters that have one, by label. */
  public Map<String, Prior.Density> priors() {
    return priors;
  }

  /** Returns whether a coordinate is a state without a density. */
  public boolean isFreeState(Coordinate coordinate) {
    return freeStates.contains(coordinate.label());
  }

  /**
   * Returns whether some states, and their component of the objective, are errors of empty cells.
   */
  public boolean isOfEmptyCells(String name) {
    return ofEmptyCells.contains(name);
  }

  public List<Term> terms() {
    return terms;
  }

  public List<Derived> derived() {
    return derived;
  }

  public List<ProcessStep> steps() {
    return steps;
  }

  public Set<String> warnings() {
    return warnings;
  }

  /** Returns the sum of each component's terms, given the value of each term. */
  public Map<String, Double> components(IntToDoubleFunction termValue) {
    Map<String, Double> components = new LinkedHashMap<>();
    for (int k = 0; k < terms.size(); k++) {
      String name = terms.get(k).component();
      components.put(name, components.getOrDefault(name, 0.0) + termValue.applyAsDouble(k));
    }
    return components;
  }

  /** Returns a new coordinate's value on its scale. */
  Real declare(Coordinate coordinate) {
    Double held = blueprint.held().get(coordinate.label());
    Coordinate actual =
        held == null ? coordinate : coordinate.fixedAt(coordinate.scale().link(held));
    boolean fixed = actual.role() == ParameterEstimate.Role.FIXED;
    return register(actual, fixed ? Real.of(actual.start()) : source.coordinate(actual));
  }

  /** Declares a state at the value that was drawn for it, unless it is held. */
  Real declare(Coordinate coordinate, Real drawn) {
    return blueprint.held().containsKey(coordinate.label())
        ? declare(coordinate)
        : register(coordinate, drawn);
  }

  private Real register(Coordinate coordinate, Real link) {
    if (declared.put(coordinate.label(), new Declared(coordinate, link)) != null) {
      throw new IllegalStateException("the model declares " + coordinate.label() + " twice");
    }
    return link;
  }

  boolean declares(String label) {
    return declared.containsKey(label);
  }

  void reject(Location location, String cause) {
    problems.add(location.problem(cause));
  }

  /** Adds what another ledger noted of the data. */
  void takeIn(Ledger other) {
    problems.addAll(other.problems);
    assumptions.addAll(other.assumptions);
    warnings.addAll(other.warnings);
    usage.takeIn(other.usage);
  }

  void assume(Assumption assumption) {
    assumptions.add(assumption);
  }

  void warn(Location location, String message) {
    warnings.add(location.problem(message).toString());
  }
}
