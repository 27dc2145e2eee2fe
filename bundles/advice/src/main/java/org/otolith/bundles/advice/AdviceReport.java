package org.otolith.bundles.advice;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.otolith.api.data.Row;
import org.otolith.api.data.Table;
import org.otolith.api.harvest.Interim;
import org.otolith.api.harvest.Outset;
import org.otolith.api.harvest.Regime;
import org.otolith.api.plugin.Description;
import org.otolith.api.report.Axis;
import org.otolith.api.report.Block;
import org.otolith.api.report.Column;
import org.otolith.api.report.Numbers;
import org.otolith.api.report.ReportTable;
import org.otolith.api.report.Section;
import org.otolith.api.result.RunResult;
import org.otolith.bundles.advice.Appraisal.Measure;

/** Writes findings as a result's tables, values and section. */
record AdviceReport(Findings findings) {
  private static final String NO_RULE =
      "No control rule was named, so no catch is recommended. Name one with --rule or, in assess,"
          + " --advice '{rule: ...}'.";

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
    tree.put("rule_named", findings.named());
    tree.put("levels", levels);
    tree.put("absent", findings.absences());
    tree.putAll(findings.prospects().toTree());

    List<Block> blocks = new ArrayList<>();
    conclusion().ifPresent(text -> blocks.add(new Block.Paragraph(text)));
    blocks.add(levelsTable());
    msy().ifPresent(text -> blocks.add(new Block.Paragraph(text)));
    blocks.addAll(curves.figures());
    new UnfishedStock(findings.stock()).figure().ifPresent(blocks::add);
    blocks.add(new Block.Items(basis()));
    result
        .value("advice", tree)
        .table(
            new Table(
                "advice",
                List.of("level", "quantity", "estimate", "se", "lower", "upper", "defined"),
                rows))
        .table(curves.table())
        .section(
            new Section(
                "Reference points" + (findings.advice().isPresent() ? " and catch advice" : ""),
                blocks));
    summary().forEach(result::summary);
  }

  private Optional<String> conclusion() {
    return findings.named() ? findings.advice().map(CatchAdvice::text) : Optional.of(NO_RULE);
  }

  private List<String> summary() {
    String recent = Level.RECENT.id();
    Outset stock = findings.stock().best();
    String line = "Recent F " + findings.at(recent, Measure.F).text();
    if (stock.regime().hasSpr() && stock.regime().recentF() > 0) {
      line +=
          ": SPR "
              + findings.at(recent, Measure.SPR).text()
              + ", highest annual mortality of the fish that it takes "
              + findings.at(recent, Measure.FISHED_MORTALITY).text();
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
    lines.addAll(stock.regime().remarks());
    findings.stock().drawn().profiling().ifPresent(lines::add);
    conclusion().ifPresent(lines::add);
    return lines;
  }

  private Optional<String> msy() {
    String id = Level.MSY.id();
    FittedStock stock = findings.stock();
    return findings.has(id)
        ? Optional.of(
            "MSY is "
                + (findings.at(id, Measure.EQUILIBRIUM_YIELD).text() + " " + stock.catchUnit())
                    .strip()
                + ", at F "
                + findings.at(id, Measure.F).text()
                + ", from a spawning stock of "
                + (findings.at(id, Measure.EQUILIBRIUM_SSB).text() + " " + stock.ssb().unit())
                    .strip()
                + ".")
        : Optional.empty();
  }

  private ReportTable levelsTable() {
    FittedStock stock = findings.stock();
    List<Column> columns =
        new ArrayList<>(
            List.of(
                Column.text("Level"),
                Column.fixed("F", 3),
                Column.text("95% interval"),
                Column.fixed("Times recent F", 2),
                Column.fixed("SPR", 2),
                Column.percent("Highest mortality", 0),
                Column.number(Axis.of("Catch", stock.catchUnit()).title()),
                Column.text("95% interval")));
    boolean discards = stock.best().regime().hasDiscards();
    if (discards) {
      columns.add(Column.number(Axis.of("Discards", stock.catchUnit()).title()));
    }
    ReportTable.Builder table =
        ReportTable.builder(
            "Each level of fishing, and the catch that it would take in "
                + stock.best().year()
                + ".",
            columns.toArray(Column[]::new));
    for (Level level : findings.shown()) {
      Spread f = findings.at(level.id(), Measure.F);
      Spread caught = findings.at(level.id(), Measure.CATCH);
      Appraisal best = findings.best();
      List<Object> cells =
          new ArrayList<>(
              List.of(
                  level.label(),
                  f.estimate(),
                  f.range(),
                  findings.at(level.id(), Measure.MULTIPLIER).estimate(),
                  best.at(level.id(), Measure.SPR),
                  best.at(level.id(), Measure.FISHED_MORTALITY),
                  caught.estimate(),
                  caught.range()));
      if (discards) {
        cells.add(best.at(level.id(), Measure.DISCARDS));
      }
      table.row(cells.toArray());
    }
    return table.build();
  }

  private List<String> basis() {
    List<String> items =
        new ArrayList<>(
            List.of(
                findings.stock().basis()
                    + " F is the model's Fbar, and scales every fleet and age alike."));
    if (findings.stock().best().regime().hasSpr()) {
      items.add(
          "The highest mortality is that of the fish whose F is at least "
              + Numbers.percent(Regime.MATERIAL)
              + " of the highest.");
    }
    items.addAll(findings.stock().best().regime().remarks());
    Interim.assumedOf(findings.best().trial().stock()).ifPresent(items::add);
    new UnfishedStock(findings.stock()).account().ifPresent(items::add);
    items.add(findings.prospects().recruitmentInWords());
    items.addAll(findings.absences());
    items.addAll(findings.stock().notes());
    if (findings.has(Level.MSY.id())) {
      items.add(
          "MSY is the equilibrium on the median stock-recruit curve, without variation in"
              + " recruitment.");
    }
    if (!findings.draws().isEmpty()) {
      items.add(
          "Intervals hold the central 95% of "
              + findings.draws().size()
              + " draws from the estimates' covariance. Those of catches include a year of the"
              + " processes. "
              + findings.prospects().processesInWords());
    }
    findings.stock().drawn().profiling().ifPresent(items::add);
    findings.rule().ifPresent(rule -> items.addAll(about(rule)));
    return items;
  }

  private List<String> about(ChosenRule rule) {
    if (!findings.named()) {
      return List.of(
          "The level 'rule' in the result files is the ceiling of "
              + rule.label()
              + ". Nobody chose it for this stock, and it is no recommendation.");
    }
    Description about = rule.description();
    String citation = about.citation().isEmpty() ? "" : " " + about.citation() + ".";
    return Stream.concat(
            Stream.of(about.id() + ": " + about.summary() + citation),
            findings.stock().lastCatchOfRules().stream())
        .toList();
  }
}
