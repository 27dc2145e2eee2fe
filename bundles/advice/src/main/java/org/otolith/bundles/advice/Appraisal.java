package org.otolith.bundles.advice;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.otolith.api.harvest.Outset;
import org.otolith.api.harvest.Projection;
import org.otolith.api.harvest.Regime;

/** What each level of fishing means for one version of the stock. */
final class Appraisal {
  /** The id of the level that the control rule chooses. */
  static final String RULE = "rule";

  /** What is worked out at each level. */
  enum Measure {
    F,
    MULTIPLIER,
    SPR,
    HIGHEST_MORTALITY,
    YIELD_PER_RECRUIT,
    SSB_PER_RECRUIT,
    CATCH,
    EQUILIBRIUM_YIELD,
    EQUILIBRIUM_SSB,
    /** Recent F over this level's. */
    F_RATIO,
    /** Next year's spawning stock, at recent F, over this level's equilibrium. */
    SSB_RATIO,
    /** The highest mortality of the ages, or lengths, that are materially fished. */
    FISHED_MORTALITY,
    /** What is put back beside the catch, dead or alive. */
    DISCARDS;

    String id() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private final Outset stock;
  private final Equilibrium equilibrium;
  private final Trial trial;
  private final Map<String, Double> fByLevel = new HashMap<>();
  private double quota = Double.NaN;

  Appraisal(Trial trial, List<Level> levels, Optional<ChosenRule> rule) {
    this.trial = trial;
    stock = trial.stock();
    equilibrium = new Equilibrium(stock);

    levels.forEach(level -> fByLevel.put(level.id(), level.f().applyAsDouble(stock)));
    if (rule.isPresent()) {
      Projection next = trial.nextYear();
      quota = rule.get().quota(next, rule.get().unfishedBiomass(stock));
      fByLevel.put(
          RULE, Double.isNaN(quota) ? Double.NaN : next.take(quota, stock.regime().highestF()).f());
    }
  }

  /** Returns what the rule allows, which may be more than can be caught. */
  double quota() {
    return quota;
  }

  Trial trial() {
    return trial;
  }

  double at(String level, Measure measure) {
    double f = fByLevel.getOrDefault(level, Double.NaN);
    return Double.isFinite(f) ? at(f, measure) : measure == Measure.F ? f : Double.NaN;
  }

  /** Returns a measure at an Fbar, or NaN if it has no meaning for this stock. */
  double at(double f, Measure measure) {
    Regime regime = stock.regime();
    boolean cohorts = regime.hasSpr();
    boolean curve = equilibrium.hasCurve();
    return switch (measure) {
      case F -> f;
      case MULTIPLIER -> f / regime.recentF();
      case SPR -> cohorts ? regime.spr(f) : Double.NaN;
      case HIGHEST_MORTALITY -> cohorts ? regime.highestMortality(f) : Double.NaN;
      case FISHED_MORTALITY -> cohorts ? regime.hardestHit(f).mortality(f) : Double.NaN;
      case YIELD_PER_RECRUIT -> cohorts ? regime.perRecruit(f).yield() : Double.NaN;
      case SSB_PER_RECRUIT -> cohorts ? regime.perRecruit(f).ssb() : Double.NaN;
      case CATCH -> trial.nextYear().fish(f).yield();
      case DISCARDS -> regime.hasDiscards() ? trial.nextYear().fish(f).discards() : Double.NaN;
      case EQUILIBRIUM_YIELD -> curve ? equilibrium.sustainedYield(f) : Double.NaN;
      case EQUILIBRIUM_SSB -> curve ? equilibrium.ssb(f) : Double.NaN;
      case F_RATIO -> regime.recentF() / f;
      case SSB_RATIO ->
          curve ? trial.nextYear().fish(regime.recentF()).ssb() / equilibrium.ssb(f) : Double.NaN;
    };
  }
}
