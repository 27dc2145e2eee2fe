package org.otolith.bundles.compare;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.otolith.api.data.Row;
import org.otolith.api.data.Table;
import org.otolith.api.input.Location;
import org.otolith.api.report.Column;
import org.otolith.api.report.ReportTable;
import org.otolith.api.report.Section;
import org.otolith.api.result.Check;
import org.otolith.api.result.CompositionFit;
import org.otolith.api.result.FitResult;
import org.otolith.api.result.RunResult;
import org.otolith.api.run.Outcome;

/** A line for every fit, failed ones too: in the verdict, the summary, the report and the files. */
final class Overview {
  private static final List<String> COLUMNS =
      List.of(
          ("fit source status likelihood weighting objective max_gradient aic aic_group delta_aic"
                  + " note settings")
              .split(" "));

  private final Criteria criteria;
  private final List<Map<String, Object>> entries = new ArrayList<>();
  private final List<Row> rows = new ArrayList<>();
  private final Map<String, Set<String>> fitsByWarning = new LinkedHashMap<>();
  private final Map<List<Object>, Map<String, Check>> fitsByCheck = new LinkedHashMap<>();
  private final ReportTable.Builder table =
      ReportTable.builder(
          "The fits. Their objectives do not rank them: see the information criteria.",
          Column.text("Fit"),
          Column.text("Status"),
          Column.text("Likelihood"),
          Column.text("Weighting"),
          Column.fixed("Objective", 3),
          new Column("Largest gradient", Column.Format.SIGNIFICANT, 2));

  Overview(Criteria criteria) {
    this.criteria = criteria;
  }

  void report(
      List<Candidate> candidates, List<Outcome<Compared>> outcomes, RunResult.Builder result) {
    Map<String, Object> origins = new LinkedHashMap<>();
    Map<String, Object> hashes = new LinkedHashMap<>();
    for (int i = 0; i < candidates.size(); i++) {
      Candidate candidate = candidates.get(i);
      Row row = row(candidate, outcomes.get(i));
      Map<String, Object> entry = new LinkedHashMap<>(row.cells());
      entry.put("converged", row.text("status").equals("converged"));
      if (outcomes.get(i).value().isPresent()) {
        Compared each = outcomes.get(i).value().get();
        origins.put(each.name(), each.fit().provenance().model());
        hashes.put(each.name(), each.fit().provenance().dataHashes());
        addDetails(each, entry);
      }
      rows.add(row);
      entries.add(entry);
      show(row, result);
    }
    fitsByCheck.values().forEach(byFit -> result.check(joined(byFit)));
    fitsByWarning.forEach(
        (warning, fits) ->
            result.warning(
                (fits.size() == rows.size() ? "every fit" : String.join("; ", fits))
                    + ": "
                    + warning));
    if (entries.stream().allMatch(entry -> Boolean.TRUE.equals(entry.get("converged")))) {
      String finding = "All " + entries.size() + " fits converged.";
      result.check(new Check("Convergence", Check.Status.PASS, finding));
    }
    result.value("fits", entries).table(new Table("compare", COLUMNS, rows));
    result.value("provenance", Map.of("model", origins, "data_hashes", hashes));
    result.section(Section.of("The fits", table.build()));
  }

  private Row row(Candidate candidate, Outcome<Compared> outcome) {
    Map<String, Object> cells = new LinkedHashMap<>();
    cells.put("fit", candidate.name());
    cells.put("source", candidate.source());
    cells.put("settings", candidate.settings());
    cells.put("status", "failed");
    cells.put("note", outcome.failure());
    if (outcome.value().isPresent()) {
      Compared each = outcome.value().get();
      FitResult fit = each.fit();
      cells.put("status", each.converged() ? "converged" : "not_converged");
      cells.put("likelihood", listed(fit, CompositionFit::likelihood));
      cells.put("weighting", listed(fit, CompositionFit::weighting));
      cells.put("objective", fit.objective());
      cells.put("max_gradient", fit.convergence().maxGradient());
      cells.put("aic", criteria.aic(each));
      cells.put("aic_group", criteria.group(each));
      cells.put("delta_aic", criteria.delta(each));
      cells.put("note", each.converged() ? criteria.note(each) : each.failure());
    }
    return new Row(cells, Location.NONE);
  }

  private void addDetails(Compared each, Map<String, Object> entry) {
    for (String key : Criteria.PREDICTIVE) {
      if (each.stored().has(key)) {
        entry.put(key, each.stored().get(key).value());
      }
    }
    entry.put("warnings", each.fit().warnings());
    if (!each.converged()) {
      return;
    }
    for (String warning : each.fit().warnings()) {
      fitsByWarning.computeIfAbsent(warning, key -> new LinkedHashSet<>()).add(each.name());
    }
    for (Check check : each.fit().checks()) {
      fitsByCheck
          .computeIfAbsent(List.of(check.name(), check.status()), key -> new LinkedHashMap<>())
          .put(each.name(), check);
    }
  }

  /** Makes one line of a model's own check, however many fits did not pass it. */
  private static Check joined(Map<String, Check> byFit) {
    List<String> fits = List.copyOf(byFit.keySet());
    Check first = byFit.values().iterator().next();
    String others = String.join("; ", fits.subList(1, fits.size()));
    return new Check(
        fits.get(0) + ": " + first.name(),
        first.status(),
        first.finding() + (others.isEmpty() ? "" : " Likewise under " + others + "."));
  }

  private void show(Row row, RunResult.Builder result) {
    String name = row.text("fit");
    String status = row.text("status").replace('_', ' ');
    double objective = row.number("objective", Double.NaN);
    table.row(
        name,
        status,
        row.cells().get("likelihood"),
        row.cells().get("weighting"),
        objective,
        row.number("max_gradient", Double.NaN));
    String line = name + ": " + status;
    if (status.equals("converged")) {
      line += String.format(Locale.ROOT, ", objective %.3f", objective);
    } else {
      String how = status.equals("failed") ? "Failed" : "Did not converge";
      String finding = how + ", and is left out of the comparison: " + row.text("note");
      result.check(new Check(name, Check.Status.FAIL, finding));
    }
    if (row.has("delta_aic")) {
      line += String.format(Locale.ROOT, ", delta AIC %.1f", row.number("delta_aic"));
      line += " in group " + row.text("aic_group");
    }
    result.summary(line);
  }

  private static String listed(FitResult fit, Function<CompositionFit, String> id) {
    return fit.compositionFits().stream()
        .map(id)
        .filter(text -> !text.isEmpty())
        .distinct()
        .collect(Collectors.joining(", "));
  }
}
