package org.otolith.bundles.advice;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.otolith.api.harvest.Outset;

/**
 * A named level of fishing.
 *
 * @param id its name in tables and on the command line
 * @param f finds its Fbar; NaN where it has no meaning, and infinity where no F reaches it
 */
record Level(String id, String label, ToDoubleFunction<Outset> f) {
  static final Level RECENT = new Level("recent", "Recent F", stock -> stock.regime().recentF());
  static final Level TENTH = new Level("f0.1", "F0.1", stock -> new Equilibrium(stock).fTenth());
  static final Level MAX = new Level("fmax", "Fmax", stock -> new Equilibrium(stock).fMax());
  static final Level MSY = new Level("fmsy", "Fmsy", stock -> new Equilibrium(stock).fMsy());

  /** Why Fmsy is 0, where it is. */
  static final String NO_SURPLUS =
      "On the fitted stock-recruit curve the stock does not replace itself even without fishing.";

  static Level atSpr(double ratio) {
    String percent =
        BigDecimal.valueOf(ratio).movePointRight(2).stripTrailingZeros().toPlainString() + "%";
    return new Level(
        "f" + percent,
        "F" + percent,
        stock -> stock.regime().hasSpr() ? stock.regime().fAtSpr(ratio) : Double.NaN);
  }

  /** Returns the level that an id names, such as {@code fmsy} or {@code f40%}. */
  static Optional<Level> named(String name) {
    String id = name.strip().toLowerCase(Locale.ROOT);
    if (id.matches("f[0-9]{1,2}(\\.[0-9]{1,6})?%")) {
      return Optional.of(
          atSpr(new BigDecimal(id.substring(1, id.length() - 1)).movePointLeft(2).doubleValue()));
    }
    return Stream.of(RECENT, TENTH, MAX, MSY).filter(level -> level.id.equals(id)).findFirst();
  }

  /** Returns why a stock has no such level, as a sentence; nothing if it has. */
  Optional<String> absence(Outset stock) {
    double value = f.applyAsDouble(stock);
    if (Double.isFinite(value)) {
      return Optional.empty();
    }
    boolean msy = id.equals(MSY.id);
    String cause;
    if (Double.isNaN(value)) {
      cause =
          msy ? "the model has no stock-recruit curve" : "the model has no spawners per recruit";
    } else {
      cause =
          id.endsWith("%")
              ? "no fishing in this pattern takes SPR so low"
              : (msy ? "yield" : "yield per recruit") + " keeps rising with F";
    }
    return Optional.of("There is no " + label + ", because " + cause + ".");
  }
}
