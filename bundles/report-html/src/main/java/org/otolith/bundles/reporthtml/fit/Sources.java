package org.otolith.bundles.reporthtml.fit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.TreeSet;
import org.otolith.api.data.Row;
import org.otolith.api.report.Block;
import org.otolith.api.report.Column;
import org.otolith.api.report.Numbers;
import org.otolith.api.report.ReportTable;
import org.otolith.api.report.Section;
import org.otolith.api.result.Assumption;
import org.otolith.api.result.DataUse;
import org.otolith.api.result.FitResult;
import org.otolith.api.result.Provenance;

/** What a fit was made from: its data, its methods and its settings. */
final class Sources {
  /** What the numbers of a sampled run are. */
  static final String SAMPLED =
      "Estimates are posterior medians, standard errors are posterior standard deviations, and"
          + " intervals hold the 95% of highest posterior density. Fits to the data, residuals and"
          + " the objective are those at the mode.";

  private Sources() {}

  static Section data(FitResult fit) {
    ReportTable.Builder use =
        ReportTable.builder(
            "The rows of observations that were read, and those that the model used.",
            Column.text("Table"),
            Column.fixed("Read", 0),
            Column.fixed("Used", 0),
            Column.text("Left out"));
    for (DataUse table : fit.dataUse()) {
      StringJoiner reasons = new StringJoiner("; ").setEmptyValue("none");
      for (Map.Entry<String, Integer> reason : new TreeMap<>(table.leftOut()).entrySet()) {
        reasons.add(reason.getKey() + " (" + Numbers.fixed(reason.getValue(), 0) + ")");
      }
      use.row(table.table(), table.read(), table.used(), reasons.toString());
    }
    ReportTable.Builder files =
        ReportTable.builder("Data files", Column.text("File"), Column.text("SHA-256"));
    for (Map.Entry<String, String> file : fit.provenance().dataHashes().entrySet()) {
      files.row(file.getKey(), file.getValue());
    }
    List<Block> blocks = new ArrayList<>();
    if (!fit.dataUse().isEmpty()) {
      blocks.add(use.build());
    }
    if (!fit.assumptions().isEmpty()) {
      blocks.add(assumptions(fit.assumptions()));
    }
    if (!fit.provenance().dataHashes().isEmpty()) {
      blocks.add(files.folded().build());
    }
    return new Section("Data", blocks);
  }

  private static ReportTable assumptions(List<Assumption> assumptions) {
    ReportTable.Builder table =
        ReportTable.builder(
            "What the model takes for granted about the data.",
            Column.text("Assumption"),
            Column.text("Changed by"),
            Column.text("Can move the answer"));
    assumptions.stream()
        .sorted(Comparator.comparing(each -> !each.material()))
        .forEach(each -> table.row(each.message(), each.key(), each.material() ? "yes" : "no"));
    return table.build();
  }

  static Section methods(FitResult fit) {
    ReportTable.Builder methods =
        ReportTable.builder(
            "The parts of the model.",
            Column.text("Method"),
            Column.text("What it does"),
            Column.text("Used for"));
    Set<String> cited = new TreeSet<>();
    for (Provenance.Method method : fit.provenance().methods()) {
      if (!method.citation().isEmpty()) {
        cited.add(method.citation());
      }
    }
    List<String> citations = new ArrayList<>(cited);
    for (Provenance.Method method : fit.provenance().methods()) {
      int number = citations.indexOf(method.citation()) + 1;
      String summary = method.summary() + (number > 0 ? " [" + number + "]" : "");
      methods.row(method.id(), summary, String.join("\n", method.paths()));
    }
    List<Block> blocks = new ArrayList<>();
    blocks.add(
        new Block.Paragraph(
            fit.isSampled()
                ? SAMPLED
                : "The estimates minimise the objective. Standard errors come from its exact"
                    + " Hessian by the delta method. Intervals are normal on a scale where the"
                    + " quantity is unbounded, such as the logarithm of a biomass, and take the"
                    + " model's structure and fixed values as known."));
    if (!fit.provenance().methods().isEmpty()) {
      blocks.add(methods.build());
    }
    ReportTable.Builder settings =
        ReportTable.builder(
            "The model file, with every default filled in",
            Column.text("Key"),
            Column.text("Value"));
    flatten("", fit.provenance().model(), settings);
    blocks.add(settings.folded().build());
    if (!citations.isEmpty()) {
      blocks.add(new Block.Heading("References"));
    }
    for (int i = 0; i < citations.size(); i++) {
      blocks.add(new Block.Paragraph("[" + (i + 1) + "] " + citations.get(i)));
    }
    return new Section("Methods", blocks);
  }

  private static void flatten(String prefix, Map<?, ?> keys, ReportTable.Builder table) {
    for (Map.Entry<?, ?> entry : keys.entrySet()) {
      String key = prefix + entry.getKey();
      Object value = entry.getValue();
      if (value instanceof Map<?, ?> inner && !inner.isEmpty()) {
        flatten(key + ".", inner, table);
      } else {
        table.row(key, value instanceof Double number ? Row.format(number) : String.valueOf(value));
      }
    }
  }
}
