package org.otolith.bundles.asap;

import static org.otolith.api.importing.ModelText.mapping;

import org.jspecify.annotations.Nullable;
import org.otolith.api.importing.ModelText;

/** A parameter in ASAP: its starting value, whether it is estimated, and its pull to that value. */
record Guess(double value, boolean estimated, Penalty penalty) {
  /** Returns the same parameter on another scale, or with another value. */
  Guess at(double other) {
    return new Guess(other, estimated, penalty);
  }

  boolean hasPrior() {
    return estimated && penalty.applies() && value > 0;
  }

  /** Returns whether anything but the data decides it. */
  boolean isHeld() {
    return !estimated || hasPrior();
  }

  @Nullable String prior() {
    return hasPrior() ? mapping("type", "lognormal", "median", value, "sd", penalty.sd()) : null;
  }

  /** Returns it as a parameter whose start is left to the data. */
  String text() {
    return !estimated
        ? ModelText.number(value)
        : hasPrior() ? mapping("prior", prior()) : "estimate";
  }

  /** Returns it as a parameter that starts from the guess, moved off the bounds. */
  String text(double start, @Nullable Double lower, @Nullable Double upper) {
    return estimated
        ? mapping("start", start, "lower", lower, "upper", upper, "prior", prior())
        : text();
  }
}
