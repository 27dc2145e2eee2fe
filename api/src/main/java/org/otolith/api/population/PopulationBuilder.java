package org.otolith.api.population;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.otolith.api.data.Years;
import org.otolith.api.population.Population.Fleet;
import org.otolith.api.population.Population.Recruits;
import org.otolith.api.population.Population.Spawning;
import org.otolith.api.population.Population.Structure;
import org.otolith.api.population.Population.Values;

/**
 * Collects the parts of a {@link Population}. All are needed but the sexes, the ageing error and
 * the dynamics.
 */
public final class PopulationBuilder {
  final Structure structure;
  final Years years;
  final List<Double> bins;
  List<String> sexes = List.of();
  @Nullable Values numbers;
  @Nullable Values naturalMortality;
  @Nullable Values weight;
  @Nullable Values maturity;
  @Nullable Spawning ssb;
  @Nullable List<Fleet> fleets;
  double @Nullable [][][] transition;
  double @Nullable [][] recruitShares;
  @Nullable List<Integer> fbarBins;
  @Nullable Recruits recruitment;
  Optional<double[][]> ageingError = Optional.empty();
  Optional<Dynamics> dynamics = Optional.empty();

  PopulationBuilder(Structure structure, Years years, List<Double> bins) {
    this.structure = structure;
    this.years = years;
    this.bins = List.copyOf(bins);
  }

  /** Sets {@link Population#sexes()}. */
  public PopulationBuilder sexes(List<String> value) {
    sexes = List.copyOf(value);
    return this;
  }

  /** Sets {@link Population#numbers()}. */
  public PopulationBuilder numbers(Values value) {
    numbers = value;
    return this;
  }

  /** Sets {@link Population#naturalMortality()}. */
  public PopulationBuilder naturalMortality(Values value) {
    naturalMortality = value;
    return this;
  }

  /** Sets {@link Population#weight()}. */
  public PopulationBuilder weight(Values value) {
    weight = value;
    return this;
  }

  /** Sets {@link Population#maturity()}. */
  public PopulationBuilder maturity(Values value) {
    maturity = value;
    return this;
  }

  /** Sets {@link Population#ssb()}. */
  public PopulationBuilder ssb(Spawning value) {
    ssb = value;
    return this;
  }

  /** Sets {@link Population#fleets()}. */
  public PopulationBuilder fleets(List<Fleet> value) {
    fleets = List.copyOf(value);
    return this;
  }

  /** Sets {@link Population#transition()}. */
  public PopulationBuilder transition(double[][][] value) {
    transition = value;
    return this;
  }

  /** Sets {@link Population#recruitShares()}. */
  public PopulationBuilder recruitShares(double[][] value) {
    recruitShares = value;
    return this;
  }

  /** Sets {@link Population#fbarBins()}. */
  public PopulationBuilder fbarBins(List<Integer> value) {
    fbarBins = List.copyOf(value);
    return this;
  }

  /** Sets {@link Population#recruitment()}. */
  public PopulationBuilder recruitment(Recruits value) {
    recruitment = value;
    return this;
  }

  /** Sets {@link Population#ageingError()}. */
  public PopulationBuilder ageingError(double[][] value) {
    ageingError = Optional.of(value);
    return this;
  }

  /** Sets {@link Population#dynamics()}. */
  public PopulationBuilder dynamics(Dynamics value) {
    dynamics = Optional.of(value);
    return this;
  }

  /**
   * Returns the population.
   *
   * @throws NullPointerException naming a part that is missing
   */
  public Population build() {
    return new Population(this);
  }
}
