package org.otolith.bundles.compare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.otolith.api.data.Row;
import org.otolith.api.data.Table;
import org.otolith.api.math.Vectors;
import org.otolith.api.model.Quantity;
import org.otolith.api.report.Axis;
import org.otolith.api.report.Block;
import org.otolith.api.report.Column;
import org.otolith.api.report.Figure;
import org.otolith.api.report.Layer;
import org.otolith.api.report.Numbers;
import org.otolith.api.report.ReportTable;
import org.otolith.api.report.Section;
import org.otolith.api.result.Check;
import org.otolith.api.result.Estimate;
import org.otolith.api.result.FitResult;
import org.otolith.api.result.RunResult;

/** The cases of a sensitivity analysis against the unchanged model. */
final class CaseReport {
  private static final String TITLE = "Sensitivity";

  /** How many of the headline totals get a figure. */
  private static final int DRAWN = 3;

  /** More cases than this cannot be told apart in one figure. */
  private static final int MOST_DRAWN = 12;

  private final Compared unchanged;
  private final FitResult base;
  private final List<Case> cases;
  private final List<Quantity> totals;
  private final List<Quantity> drawn;
  private final RunResult.Builder result;
  private final List<Block> blocks = new ArrayList<>();

  CaseReport(FitResult base, List<Case> cases) {
    this.base = base;
    this.cases = cases;
    unchanged = Compared.of("unchanged model", base);
    totals = base.headlines();
    drawn = totals.stream().limit(DRAWN).toList();
    result = RunResult.builder(base);
  }

  /** Returns the result, with surfaces if the cases are a grid of two keys. */
  RunResult build(Optional<Surfaces> grid) {
    List<Compared> fits = new ArrayList<>(List.of(unchanged));
    cases.forEach(each -> each.counted().ifPresent(fits::add));
    fits.removeIf(each -> !each.converged());
    blocks.add(new Block.Paragraph("The model was refitted with each of these changes."));
    overview(new Criteria(fits));
    for (Quantity quantity : drawn) {
      grid.ifPresent(surfaces -> blocks.add(surfaces.change(base, quantity, words(quantity))));
      if (cases.size() <= MOST_DRAWN) {
        blocks.add(overlay(quantity));
      }
    }
    grid.ifPresent(surfaces -> blocks.addAll(surfaces.others()));
    result.table(history()).section(new Section(TITLE, blocks));
    totals.stream().findFirst().map(this::verdict).ifPresent(result::check);
    if (!fits.isEmpty()) {
      new SideBySide("sensitivity", "case", fits).report(result);
    }
    return result.build();
  }

  private void overview(Criteria criteria) {
    List<Column> columns = new ArrayList<>(List.of(Column.text("Case"), Column.text("Converged")));
    drawn.forEach(quantity -> columns.add(Column.percent(quantity.label(), 1)));
    columns.add(Column.fixed("Change in AIC", 1));
    ReportTable.Builder table =
        ReportTable.builder(
            "How each case changes the estimates for "
                + base.years().last()
                + ", and AIC where it can be set against the unchanged model's.",
            columns);
    List<Row> rows = new ArrayList<>();
    Map<String, List<String>> byNote = new LinkedHashMap<>();
    List<String> notes = new ArrayList<>();
    for (Case each : cases) {
      String note =
          each.counted().map(fit -> criteria.whyApart(fit, unchanged)).orElse(each.problem());
      double aic = note.isEmpty() ? each.made().orElseThrow().fit().aic() - base.aic() : Double.NaN;
      List<Object> cells = new ArrayList<>(List.of(each.label(), each.counted().isPresent()));
      drawn.forEach(quantity -> cells.add(each.change(base, quantity.id())));
      cells.add(aic);
      table.row(cells.toArray());
      rows.add(
          Row.of("case", each.label(), "converged", each.counted().isPresent())
              .with("aic_change", aic)
              .with("note", note));
      if (each.counted().isEmpty()) {
        notes.add("Left out: " + each.label() + ". " + note);
        result.warning(TITLE + ": " + notes.get(notes.size() - 1));
      } else if (!note.isEmpty()) {
        byNote.computeIfAbsent(note, any -> new ArrayList<>()).add(each.label());
      }
      each.counted().stream()
          .flatMap(this::findings)
          .forEach(
              text -> byNote.computeIfAbsent(text, any -> new ArrayList<>()).add(each.label()));
    }
    byNote.forEach(
        (note, labels) -> {
          String some =
              labels.size() > MOST_DRAWN ? labels.size() + " cases" : String.join(", ", labels);
          notes.add((labels.size() == cases.size() ? "Every case" : some) + ". " + note);
        });
    notes.addAll(criteria.caveats());
    notes.addAll(criteria.doubts());
    blocks.add((cases.size() > 2 * MOST_DRAWN ? table.folded() : table).sortable().build());
    if (!notes.isEmpty()) {
      blocks.add(new Block.Items(notes));
    }
    result.table(
        new Table("sensitivity_cases", List.of("case", "converged", "aic_change", "note"), rows));
  }

  /** Returns what a case warns of and the unchanged model does not. */
  private Stream<String> findings(Compared fit) {
    return Stream.concat(
            fit.fit().checks().stream()
                .filter(check -> !base.checks().contains(check))
                .map(Check::finding),
            fit.fit().warnings().stream().filter(warning -> !base.warnings().contains(warning)))
        .distinct();
  }

  private Figure overlay(Quantity quantity) {
    List<Estimate> own = base.totals(quantity.id());
    String caption =
        "The " + words(quantity) + " of each case, with the unchanged model's 95% interval.";
    Figure.Builder figure =
        Figure.builder("sensitivity-" + quantity.id(), caption)
            .x(Axis.years())
            .y(Axis.of(quantity.label(), quantity.unit()).including(0))
            .add(
                Layer.ribbon(
                        Vectors.of(own, CaseReport::year),
                        Vectors.of(own, Estimate::lower),
                        Vectors.of(own, Estimate::upper))
                    .named(unchanged.name()),
                line(unchanged, quantity).emphasised());
    cases.forEach(each -> each.counted().ifPresent(fit -> figure.add(line(fit, quantity))));
    return figure.build();
  }

  private static Layer line(Compared fit, Quantity quantity) {
    List<Estimate> years = fit.fit().totals(quantity.id());
    return Layer.line(Vectors.of(years, CaseReport::year), Vectors.of(years, Estimate::value))
        .named(fit.name());
  }

  private Table history() {
    List<Row> rows = new ArrayList<>();
    for (Case each : cases) {
      Row row = Row.of("case", each.label(), "converged", each.counted().isPresent());
      if (each.made().isEmpty()) {
        rows.add(row);
        continue;
      }
      FitResult fit = each.made().get().fit();
      for (Quantity quantity : totals) {
        for (Estimate total : fit.totals(quantity.id())) {
          rows.add(
              row.with("objective", fit.objective())
                  .with("quantity", quantity.id())
                  .with("year", year(total))
                  .with("estimate", total.value())
                  .with("se", total.se()));
        }
      }
    }
    String columns = "case converged objective quantity year estimate se";
    return new Table("sensitivity", List.of(columns.split(" ")), rows);
  }

  private Check verdict(Quantity quantity) {
    List<Estimate> years = base.totals(quantity.id());
    Estimate last = years.get(years.size() - 1);
    double[] changes =
        cases.stream()
            .mapToDouble(each -> each.change(base, quantity.id()))
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    if (changes.length == 0) {
      return new Check(
          TITLE, Check.Status.FAIL, "No case gave an estimate for " + base.years().last() + ".");
    }
    long outside =
        Arrays.stream(changes)
            .map(change -> last.value() * (1 + change))
            .filter(value -> value < last.lower() || value > last.upper())
            .count();
    long failed = cases.stream().filter(each -> each.counted().isEmpty()).count();
    return new Check(
        TITLE,
        outside + failed == 0 ? Check.Status.PASS : Check.Status.WARN,
        String.format(
            Locale.ROOT,
            "The last year's %s changes by %s to %s; %d of %d cases leave its 95%% interval%s",
            words(quantity),
            Numbers.percent(changes[0]),
            Numbers.percent(changes[changes.length - 1]),
            outside,
            cases.size(),
            failed > 0 ? ", and " + failed + " did not converge." : "."));
  }

  private static int year(Estimate total) {
    return Objects.requireNonNull(total.cell().year());
  }

  /** Returns a quantity's label for the middle of a sentence. */
  private static String words(Quantity quantity) {
    String label = quantity.label();
    return label.matches("\\p{Lu}\\p{Ll}.*") ? label.toLowerCase(Locale.ROOT) : label;
  }
}
