package org.otolith.bundles.study.results;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Settings;
import org.otolith.api.report.Axis;
import org.otolith.api.report.Block;
import org.otolith.api.report.Column;
import org.otolith.api.report.ReportTable;
import org.otolith.api.report.Section;
import org.otolith.api.result.RunResult;
import org.otolith.bundles.study.design.Changes;
import org.otolith.bundles.study.design.StudyFile;
import org.otolith.bundles.study.design.World;
import org.otolith.bundles.study.estimators.Estimator;
import org.otolith.bundles.study.estimators.ModelEstimator;
import org.otolith.bundles.study.scores.Attempt;
import org.otolith.bundles.study.scores.CompositionScores;

/** Puts a study's results together. */
public final class StudyReport {
  private static final Axis ERROR = Axis.of("Relative error").including(0).perPanel();

  private final Settings file;
  private final int replicates;
  private final Map<String, World> worlds;
  private final List<Tally> tallies;
  private final List<String> quantities;
  private final Verdict verdict;
  private final Plots plots;

  public StudyReport(
      Settings file, int replicates, Map<String, World> worlds, List<Tally> tallies) {
    this.file = file;
    this.replicates = replicates;
    this.worlds = worlds;
    this.tallies = tallies;
    quantities =
        tallies.stream().flatMap(t -> t.estimator().quantities().stream()).distinct().toList();
    verdict =
        new Verdict(
            tallies,
            quantities.stream()
                .filter(id -> tallies.stream().anyMatch(tally -> !tally.of(id).error().isEmpty()))
                .toList());
    plots = new Plots(tallies);
  }

  public RunResult result() {
    RunResult.Builder result =
        RunResult.builder(file.text("name"))
            .value("study", file.toTree())
            .value("replicates", replicates)
            .value("fits", verdict.attempts())
            .value("fits_converged", verdict.count(Attempt.Status.CONVERGED))
            .value("fits_failed", verdict.count(Attempt.Status.FAILED))
            .summary("Replicates: %s. Fits: %s.".formatted(replicates, verdict.attempts()));
    if (!tallies.isEmpty()) {
      result.converged(verdict.count(Attempt.Status.CONVERGED) > 0).check(verdict.convergence());
      verdict.lines().forEach(result::summary);
      Stream.of(Tables.summary(tallies), Tables.yearlyErrors(tallies), Tables.correlations(tallies))
          .filter(table -> !table.rows().isEmpty())
          .forEach(result::table);
      Stream.of(overview(), errors(), parameters(), weights(), residuals())
          .filter(section -> !section.blocks().isEmpty())
          .forEach(result::section);
    }
    worlds.forEach((name, world) -> result.section(operatingModel(name, world)));
    return result.build();
  }

  private Section overview() {
    List<Block> blocks = new ArrayList<>();
    blocks.add(
        new Block.Paragraph(
            "In each replicate, every sampling design sees the same population and every estimator"
                + " the same data. Relative error is (estimate - truth) / truth. Summaries are of"
                + " the fits that converged."));
    if (!verdict.scored().isEmpty()) {
      blocks.add(verdict.ranking());
    }
    verdict.troubles().ifPresent(blocks::add);
    blocks.add(definitions(StudyFile.ESTIMATORS, "Estimator"));
    blocks.add(definitions(StudyFile.SAMPLING, "Sampling design"));
    return new Section("Which estimator does best", blocks);
  }

  private Section errors() {
    List<Block> blocks = new ArrayList<>();
    for (String id : verdict.scored()) {
      blocks.add(new Block.Heading(heading(id)));
      if (id.endsWith(Estimator.ALL_YEARS)) {
        Axis size = Axis.of("Absolute relative error").including(0).perPanel();
        String caption = "Absolute relative error, as a mean over years.";
        plots.boxes("error-" + id, caption, size, 0, t -> t.of(id).size()).ifPresent(blocks::add);
        if (id.equals(file.text("yearly") + Estimator.ALL_YEARS)) {
          blocks.addAll(plots.errorsByYear(file.text("yearly")));
        } else {
          plots
              .boxes(
                  "error-yearly-ess",
                  "Relative error of each year's effective sample size.",
                  ERROR,
                  0,
                  Tally::errorsOfSizes)
              .ifPresent(blocks::add);
        }
      } else {
        String caption = "Relative error of " + Verdict.words(id) + ".";
        plots.boxes("error-" + id, caption, ERROR, 0, t -> t.of(id).error()).ifPresent(blocks::add);
      }
      blocks.add(verdict.errors(id));
    }
    return new Section("Errors", blocks);
  }

  /** Shows the estimates of what was asked for by its label, whether or not its truth is known. */
  private Section parameters() {
    List<Block> blocks = new ArrayList<>();
    for (String id : quantities) {
      if (isLabelled(id)) {
        String caption = "Estimates of " + id + ".";
        Axis y = Axis.of("Estimate").perPanel();
        plots
            .boxes("estimate-" + id, caption, y, Double.NaN, tally -> tally.of(id).estimate())
            .ifPresent(blocks::add);
        blocks.add(verdict.estimates(id));
      }
    }
    blocks.addAll(plots.selectivities(worlds));
    return new Section("Parameters and selectivity", blocks);
  }

  private boolean isLabelled(String id) {
    return tallies.stream()
        .anyMatch(
            tally -> tally.estimator() instanceof ModelEstimator model && model.isLabelled(id));
  }

  private Section weights() {
    List<Block> blocks =
        estimates(
            CompositionScores.SHARE,
            "Effective sample size of %s as a share of the fish sampled: the median over years.",
            Axis.of("Effective size over fish sampled").log(),
            1);
    if (blocks.isEmpty()) {
      blocks =
          estimates(
              CompositionScores.SIZE,
              "Effective sample size of %s: the mean over years.",
              Axis.of("Effective sample size").including(0),
              0);
    }
    return new Section("Effective sample size", blocks);
  }

  private Section residuals() {
    List<Block> blocks = new ArrayList<>(plots.correlations());
    blocks.addAll(
        estimates(
            CompositionScores.CORRELATION,
            "Correlation between the residuals of neighbouring bins of %s.",
            Axis.of("Correlation"),
            0));
    blocks.addAll(
        estimates(
            CompositionScores.VARIANCE,
            "Variance of the residuals of %s, summed over bins.",
            Axis.of("Variance").log(),
            Double.NaN));
    return new Section("Composition residuals", blocks);
  }

  /** Returns box plots of one kind of quantity, for each series. */
  private List<Block> estimates(String kind, String caption, Axis y, double reference) {
    List<Block> blocks = new ArrayList<>();
    for (String id : quantities) {
      if (id.startsWith(kind)) {
        String text = caption.replace("%s", id.substring(kind.length()));
        plots
            .boxes(id, text, y, reference, tally -> tally.of(id).estimate())
            .ifPresent(blocks::add);
      }
    }
    return blocks;
  }

  private static Section operatingModel(String name, World world) {
    Description about = world.description();
    String source = about.citation().isEmpty() ? "" : " After " + about.citation() + ".";
    List<Block> blocks = new ArrayList<>(world.describe());
    String scope = blocks.isEmpty() ? "" : " The figures are of the first replicate.";
    blocks.add(0, new Block.Paragraph(about.summary() + source + scope));
    return new Section("Operating model: " + name, blocks);
  }

  private String heading(String id) {
    if (isLabelled(id)) {
      return id;
    }
    String words = Verdict.words(id);
    String when = file.texts("quantities").contains(id) ? " in the last year" : "";
    return words.substring(0, 1).toUpperCase(Locale.ROOT) + words.substring(1) + when;
  }

  /** Returns what the study file gives each of the entries under a key. */
  private ReportTable definitions(String key, String heading) {
    ReportTable.Builder table =
        ReportTable.builder(
            heading + "s, as the study file gives them.",
            Column.text(heading),
            Column.text("Keys"));
    for (String name : file.has(key) ? file.child(key).keys() : List.<String>of()) {
      table.row(name, given(file.child(key).child(name)));
    }
    return table.folded().build();
  }

  private static String given(Settings entry) {
    return entry.keys().stream()
        .filter(entry::isGiven)
        .map(
            key ->
                key
                    + ": "
                    + (key.equals("likelihood") || key.equals("weighting")
                        ? Changes.asGiven(entry.child(key))
                        : entry.yaml(key)))
        .collect(Collectors.joining("; "));
  }
}
