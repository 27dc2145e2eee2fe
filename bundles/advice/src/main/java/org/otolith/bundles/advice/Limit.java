package org.otolith.bundles.advice;

import java.util.ArrayList;
import java.util.List;
import org.otolith.api.harvest.Outset;
import org.otolith.api.plugin.Settings;
import org.otolith.api.report.Numbers;
import org.otolith.api.result.Estimate;

/** The spawning stock below which a forecast counts a year as at risk. */
record Limit(Settings options, FittedStock stock) {
  /** Returns that of one version of the stock. */
  double of(Outset version) {
    return isGiven()
        ? options.number("limit")
        : options.number("limit_share") * new Equilibrium(version).unfishedSsb();
  }

  /** Returns a sentence or two on what it is. */
  String account() {
    String limit = "The limit is " + Words.amount(of(stock.best()), stock.ssb().unit());
    return isGiven()
        ? limit + "."
        : limit
            + " at the estimates: "
            + Numbers.percent(options.number("limit_share"))
            + " of the unfished spawning stock "
            + new UnfishedStock(stock).basis()
            + ". Each draw has its own.";
  }

  /**
   * Returns why risks against it may mislead.
   *
   * @param ownRecruitment whether the futures follow the model's own process
   */
  List<String> warnings(boolean ownRecruitment) {
    double limit = of(stock.best());
    double largest = stock.pastSsb().stream().mapToDouble(Estimate::value).max().orElse(Double.NaN);
    List<String> warnings = new ArrayList<>();
    if (Double.isNaN(limit)) {
      warnings.add(
          "On its stock-recruit curve the stock has no unfished size, and so no limit. Give one"
              + " with --limit.");
    } else if (limit > largest) {
      warnings.add(
          "The limit, "
              + Words.amount(limit, stock.ssb().unit())
              + ", is above every past spawning stock, of which the largest is "
              + Words.number(largest)
              + ". So the risks say little about the options. "
              + (isGiven()
                  ? "Is it in the model's unit?"
                  : "Give the stock's own limit with --limit."));
    }
    if (ownRecruitment && !isGiven()) {
      new UnfishedStock(stock).unlikeOwnRecruitment().ifPresent(warnings::add);
    }
    return warnings;
  }

  private boolean isGiven() {
    return options.has("limit");
  }
}
