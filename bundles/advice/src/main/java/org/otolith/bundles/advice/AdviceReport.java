package org.otolith.bundles.advice;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.otolith.api.data.Row;
import org.otolith.api.data.Table;
import org.otolith.api.harvest.Outset;
import org.otolith.api.report.Axis;
import org.otolith.api.report.Block;
import org.otolith.api.report.Column;
import org.otolith.api.report.ReportTable;
import org.otolith.api.report.Section;
import org.otolith.api.result.RunResult;
import org.otolith.bundles.advice.Appraisal.Measure;

/** Writes findings as a result's tables, values and section. */
record AdviceReport(Findings findings) {
  void addTo(RunResult.Builder result) {
    Curves curves = new Curves(findings);
    List<Row> rows = new ArrayList<>();
    Map<String, Object> levels = new LinkedHashMap<>();
    for (Level level : findings.levels()) {
      Map<String, Object> measures = new LinkedHashMap<>();
      for (Measure measure : Measure.values()) {
        Spread at = findings.at(level.id(), measure);
        if (!Double.isNaN(at.estimate())) {
          measures.put(measure.id(), at.toTree());
          rows.add(
              Row.of(
                  "level",
                  level.id(),
                  "quantity",
                  measure.id(),
                  "estimate",
                  at.estimate(),
                  "se",
                  at.se(),
                  "lower",
                  at.lower(),
                  "upper",
                  at.upper(),
                  "defined",
                  at.defined()));
        }
      }
      levels.put(level.id(), measures);
    }
    Map<String, Object> tree = findings.stock().toTree();
    findings.rule().ifPresent(rule -> tree.put("rule", rule.label()));
    findings.rule().ifPresent(rule -> tree.put("quota", findings.best().quota()));
    tree.put("levels", levels);
    tree.put("absent", findings.absences());

    List<Block> blocks = new ArrayList<>();
    findings.advice().ifPresent(text -> blocks.add(new Block.Paragraph(text)));
    blocks.add(levelsTable());
    msy().ifPresent(text -> blocks.add(new Block.Paragraph(text)));
    blocks.addAll(curves.figures());
    blocks.add(new Block.Items(basis()));
    result
        .value("advice", tree)
        .table(
            new Table(
                "advice",
                List.of("level", "quantity", "estimate", "se", "lower", "upper", "defined"),
                rows))
        .table(curves.table())
        .section(new Section("Reference points and catch advice", blocks));
    summary().forEach(result::summary);
  }

  private List<String> summary() {
    String recent = Level.RECENT.id();
    Outset stock = findings.stock().best();
    String line = "Recent F " + findings.at(recent, Measure.F).text();
    if (stock.regime().hasSpr()) {
      line +=
          ": SPR "
              + findings.at(recent, Measure.SPR).text()
              + ", highest annual mortality "
              + findings.at(recent, Measure.HIGHEST_MORTALITY).text();
    }
    List<String> lines = new ArrayList<>(List.of(findings.stock().basis(), line));
    String points =
        findings.levels().stream()
            .filter(level -> !level.id().equals(recent) && !level.id().equals(Appraisal.RULE))
            .map(
                level ->
                    level.label() + " " + Words.number(findings.best().at(level.id(), Measure.F)))
            .collect(Collectors.joining(", "));
    if (!points.isEmpty()) {
      lines.add(points);
    }
    msy().ifPresent(lines::add);
    lines.addAll(findings.absences());
    findings.advice().ifPresent(lines::add);
    return lines;
  }

  private Optional<String> msy() {
    String id = Level.MSY.id();
    FittedStock stock = findings.stock();
    return findings.has(id)
        ? Optional.of(
            "MSY is "
                + (findings.at(id, Measure.EQUILIBRIUM_YIELD).text() + " " + stock.weightUnit())
                    .strip()
                + ", from a spawning stock of "
                + (findings.at(id, Measure.EQUILIBRIUM_SSB).text() + " " + stock.ssb().unit())
                    .strip()
                + ".")
        : Optional.empty();
  }

  private ReportTable levelsTable() {
    FittedStock stock = findings.stock();
    ReportTable.Builder table =
        ReportTable.builder(
            "Each level of fishing, and the catch that it would take in "
                + stock.best().year()
                + ".",
            Column.text("Level"),
            Column.fixed("F", 3),
            Column.text("95% interval"),
            Column.fixed("Times recent F", 2),
            Column.fixed("SPR", 2),
            Column.percent("Highest mortality", 0),
            Column.number(Axis.of("Catch", stock.weightUnit()).title()),
            Column.text("95% interval"));
    for (Level level : findings.levels()) {
      Spread f = findings.at(level.id(), Measure.F);
      Spread caught = findings.at(level.id(), Measure.CATCH);
      Appraisal best = findings.best();
      table.row(
          level.label(),
          f.estimate(),
          f.range(),
          findings.at(level.id(), Measure.MULTIPLIER).estimate(),
          best.at(level.id(), Measure.SPR),
          best.at(level.id(), Measure.HIGHEST_MORTALITY),
          caught.estimate(),
          caught.range());
    }
    return table.build();
  }

  private List<String> basis() {
    List<String> items =
        new ArrayList<>(
            List.of(
                findings.stock().basis()
                    + " F is the model's Fbar, and scales every fleet and age alike."));
    items.addAll(findings.absences());
    items.addAll(findings.stock().notes());
    if (findings.has(Level.MSY.id())) {
      items.add(
          "MSY is the equilibrium on the median stock-recruit curve, without variation in recruitment.");
    }
    if (!findings.draws().isEmpty()) {
      items.add(
          "Intervals hold the central 95% of "
              + findings.draws().size()
              + " draws from the estimates' covariance. Those of catches include next year's recruitment.");
    }
    findings
        .rule()
        .map(ChosenRule::description)
        .ifPresent(
            rule ->
                items.add(
                    rule.id()
                        + ": "
                        + rule.summary()
                        + (rule.citation().isEmpty() ? "" : " " + rule.citation() + ".")));
    return items;
  }
}
