package org.otolith.bundles.advice;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.otolith.api.harvest.Outset;
import org.otolith.api.math.Vectors;
import org.otolith.api.model.Quantity;
import org.otolith.api.population.Population;
import org.otolith.api.report.Axis;
import org.otolith.api.report.Figure;
import org.otolith.api.report.Layer;
import org.otolith.api.result.Estimate;

/** The one unfished stock that a report's depletion, limits and rules are measured against. */
record UnfishedStock(FittedStock stock) {
  /** Recruitment to come that departs from the past's by this factor is another regime. */
  private static final double APART = 4.0 / 3;

  double ssb() {
    return new Equilibrium(stock.best()).unfishedSsb();
  }

  /** Returns what it rests on, as words that can follow its name. */
  String basis() {
    Outset best = stock.best();
    return (new Equilibrium(best).hasCurve()
            ? "on the stock-recruit curve"
            : "at the mean of past recruitment")
        + ", with the biology of "
        + Words.years(best.regime().biologyYears());
  }

  /** Returns a sentence on it, if there is one. */
  Optional<String> account() {
    return ssb() > 0
        ? Optional.of(
            "The unfished spawning stock is "
                + Words.amount(ssb(), stock.ssb().unit())
                + ", "
                + basis()
                + ".")
        : Optional.empty();
  }

  /** Returns a warning if the model's own recruitment would not bring the stock back to it. */
  Optional<String> unlikeOwnRecruitment() {
    Outset best = stock.best();
    Population.Recruits process = best.process().orElseThrow();
    if (process.usesSpawners() || !(Math.abs(process.persistence()) < 1)) {
      return Optional.empty();
    }
    double variance = Math.pow(process.sd(), 2) / (1 - Math.pow(process.persistence(), 2));
    double times =
        process.median().applyAsDouble(1)
            * Math.exp(variance / 2)
            / Vectors.mean(best.history().recruits());
    return Math.abs(Math.log(times)) > Math.log(APART)
        ? Optional.of(
            "The limit rests on the mean of past recruitment, but the model's process, which the"
                + " futures follow, has "
                + Words.number(times)
                + " times that mean. For futures like the past, use --recruitment resample; or give"
                + " --limit.")
        : Optional.empty();
  }

  /** Returns the past against it. A report shows this in place of the model's own depletion. */
  Optional<Figure> figure() {
    double unfished = ssb();
    List<Estimate> past = stock.pastSsb();
    if (!(unfished > 0) || past.isEmpty()) {
      return Optional.empty();
    }
    double[] years = Vectors.of(past, each -> Objects.requireNonNull(each.cell().year()));
    return Optional.of(
        Figure.builder(
                Quantity.DEPLETION,
                "The spawning stock over its unfished level "
                    + basis()
                    + ". The interval leaves out the uncertainty of that level.")
            .x(Axis.years())
            .y(Axis.of("Share of unfished").including(0))
            .add(
                Layer.ribbon(
                    years,
                    Vectors.of(past, each -> each.lower() / unfished),
                    Vectors.of(past, each -> each.upper() / unfished)),
                Layer.line(years, Vectors.of(past, each -> each.value() / unfished)))
            .build());
  }

  Map<String, Object> toTree() {
    Map<String, Object> tree = new LinkedHashMap<>();
    tree.put("ssb", ssb());
    tree.put("basis", basis());
    return tree;
  }
}
