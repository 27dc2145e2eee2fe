package org.otolith.bundles.advice;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.api.data.Row;
import org.otolith.api.data.Table;
import org.otolith.api.math.Vectors;
import org.otolith.api.report.Axis;
import org.otolith.api.report.Figure;
import org.otolith.api.report.Layer;
import org.otolith.bundles.advice.Appraisal.Measure;

/** Per-recruit and equilibrium quantities over a range of F, with their intervals. */
final class Curves {
  private static final int STEPS = 50;
  private static final List<Measure> MEASURES =
      List.of(
          Measure.YIELD_PER_RECRUIT,
          Measure.SSB_PER_RECRUIT,
          Measure.SPR,
          Measure.HIGHEST_MORTALITY,
          Measure.EQUILIBRIUM_YIELD,
          Measure.EQUILIBRIUM_SSB);

  private final Findings findings;
  private final double[] f;
  private final Map<Measure, List<Spread>> curves = new LinkedHashMap<>();

  Curves(Findings findings) {
    this.findings = findings;
    double highest = findings.stock().best().regime().highestF();
    double furthest =
        findings.levels().stream()
            .mapToDouble(level -> findings.best().at(level.id(), Measure.F))
            .filter(Double::isFinite)
            .max()
            .orElse(0);
    double reach = findings.stock().best().regime().hasSpr() ? 1.25 : 2.2;
    double top = furthest > 0 ? Math.min(highest, reach * furthest) : highest / 10;
    f = IntStream.rangeClosed(0, STEPS).mapToDouble(step -> top * step / STEPS).toArray();
    for (Measure measure : MEASURES) {
      if (!Double.isNaN(findings.best().at(top, measure))) {
        curves.put(
            measure,
            Arrays.stream(f)
                .mapToObj(
                    x -> Spread.of(findings.best(), findings.draws(), each -> each.at(x, measure)))
                .toList());
      }
    }
  }

  Table table() {
    List<Row> rows = new ArrayList<>();
    curves.forEach(
        (measure, curve) -> {
          for (int i = 0; i < f.length; i++) {
            Spread at = curve.get(i);
            rows.add(
                Row.of(
                    "quantity",
                    measure.id(),
                    "f",
                    f[i],
                    "estimate",
                    at.estimate(),
                    "lower",
                    at.lower(),
                    "upper",
                    at.upper()));
          }
        });
    return new Table("per_recruit", List.of("quantity", "f", "estimate", "lower", "upper"), rows);
  }

  List<Figure> figures() {
    FittedStock stock = findings.stock();
    return Stream.of(
            figure(
                Measure.YIELD_PER_RECRUIT,
                Axis.of("Yield per recruit", stock.perRecruitUnit()),
                Set.of(Level.TENTH.id(), Level.MAX.id())),
            figure(
                Measure.SPR,
                Axis.of("Spawning potential ratio"),
                findings.levels().stream()
                    .map(Level::id)
                    .filter(id -> id.endsWith("%"))
                    .collect(Collectors.toSet())),
            figure(
                Measure.EQUILIBRIUM_YIELD,
                Axis.of("Sustainable yield", stock.catchUnit()),
                Set.of(Level.MSY.id())),
            figure(
                Measure.EQUILIBRIUM_SSB,
                Axis.of(stock.ssb().label(), stock.ssb().unit()),
                Set.of(Level.MSY.id())))
        .flatMap(Optional::stream)
        .toList();
  }

  private Optional<Figure> figure(Measure measure, Axis axis, Set<String> marked) {
    List<Spread> curve = curves.get(measure);
    if (curve == null) {
      return Optional.empty();
    }
    Figure.Builder figure =
        Figure.builder(
                measure.id(),
                axis.label()
                    + " under constant fishing"
                    + (findings.draws().isEmpty() ? "." : ", with its 95% interval."))
            .x(Axis.of("Mean fishing mortality", "per year"))
            .y(axis.including(0))
            .shape(Figure.Shape.HALF)
            .add(
                Layer.ribbon(f, Vectors.of(curve, Spread::lower), Vectors.of(curve, Spread::upper)),
                Layer.line(f, Vectors.of(curve, Spread::estimate)));
    for (Level level : findings.levels()) {
      Layer line =
          Layer.verticalLine(findings.best().at(level.id(), Measure.F)).labelled(level.label());
      if (marked.contains(level.id())) {
        figure.add(line.dashed());
      } else if (level.equals(Level.RECENT)) {
        figure.add(line);
      }
    }
    return Optional.of(figure.build());
  }
}
