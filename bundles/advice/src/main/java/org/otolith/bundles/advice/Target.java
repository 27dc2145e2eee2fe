package org.otolith.bundles.advice;

import org.otolith.api.harvest.Projection;

/** What one year of a catch option is to come to. */
record Target(Kind kind, double value) {
  enum Kind {
    F,
    /** The F of the model's own processes. */
    MODELLED,
    /** A multiple of fishing on as in the year before. */
    TIMES,
    LANDINGS,
    /** Landings and discards together. */
    CATCH
  }

  static Target ofCatch(double weight, boolean withDiscards) {
    return new Target(withDiscards ? Kind.CATCH : Kind.LANDINGS, weight);
  }

  /** Fishes one stock so that it meets the target. */
  Projection.Harvest meet(Projection stock, double highestF) {
    return switch (kind) {
      case F -> stock.fish(value);
      case MODELLED -> stock.fish(stock.modelledF());
      case TIMES -> stock.fish(value * stock.statusQuoF());
      case LANDINGS -> stock.take(value, highestF);
      case CATCH -> stock.takeWithDiscards(value, highestF);
    };
  }
}
