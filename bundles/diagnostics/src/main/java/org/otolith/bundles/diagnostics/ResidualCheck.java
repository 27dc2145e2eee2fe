package org.otolith.bundles.diagnostics;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.otolith.api.report.Block;
import org.otolith.api.report.Column;
import org.otolith.api.report.Numbers;
import org.otolith.api.report.ReportTable;
import org.otolith.api.result.Check;
import org.otolith.api.result.Check.Status;
import org.otolith.api.run.Fit;
import org.otolith.api.run.Outcome;
import org.otolith.api.run.Run;
import org.otolith.bundles.diagnostics.ResidualSet.Test;

/** The tests of one kind of residual over all its series, and their verdict. */
record ResidualCheck(Kind kind, Outcome<List<ResidualSet>> outcome, LooseProcesses loose) {
  /** The residuals that are independent standard normals under the true model. */
  enum Kind {
    ONE_STEP_AHEAD(
        "one_step_ahead",
        "One-step-ahead residuals",
        "Each observation is placed in its distribution given the observations before it, with the"
            + " parameters at their estimates. One that only serves to estimate a free value, such"
            + " as the catch behind a free fishing intensity, has no residual."),
    PROCESS(
        "process",
        "Process residuals",
        "These are the standardised steps of one draw of the states, given all the data.");

    final String id;
    private final String title;
    private final String meaning;

    Kind(String id, String title, String meaning) {
      this.id = id;
      this.title = title;
      this.meaning = meaning;
    }

    String key() {
      return id + "_residuals";
    }
  }

  static List<ResidualCheck> all(Run run, Fit fit, Spreads spreads) {
    List<Outcome<List<ResidualSet>>> sets =
        run.parallel(
            "residuals",
            2,
            i -> i == 0 ? Residuals.oneStepAhead(run, fit) : Residuals.process(run, fit));
    LooseProcesses loose =
        LooseProcesses.of(fit.result(), sets.get(1).value().orElse(List.of()), spreads);
    ResidualCheck ahead = new ResidualCheck(Kind.ONE_STEP_AHEAD, sets.get(0), loose);
    return fit.result().processSteps().isEmpty()
        ? List.of(ahead)
        : List.of(ahead, new ResidualCheck(Kind.PROCESS, sets.get(1), loose));
  }

  List<ResidualSet> sets() {
    return outcome.value().orElse(List.of());
  }

  /** Each p-value is multiplied by the number of tests (Bonferroni). */
  Check check() {
    if (outcome.value().isEmpty()) {
      return verdict(Status.WARN, "They could not be worked out: " + outcome.failure());
    }
    List<List<Test>> tests = sets().stream().map(loose::testsThatCount).toList();
    int count = tests.stream().mapToInt(List::size).sum();
    String note = loose.note(sets());
    if (count == 0) {
      return note.isEmpty()
          ? verdict(Status.WARN, "There are too few to test.")
          : verdict(Status.PASS, note.strip());
    }
    List<String> faults = new ArrayList<>();
    for (int s = 0; s < tests.size(); s++) {
      List<String> failures =
          tests.get(s).stream()
              .filter(test -> test.p() * count < Chance.WARN)
              .map(Test::failure)
              .toList();
      if (!failures.isEmpty()) {
        faults.add(
            "Those of " + ResidualFigures.title(sets().get(s)) + " " + Words.list(failures) + ".");
      }
    }
    if (faults.isEmpty()) {
      return verdict(
          Status.PASS,
          "They look like independent standard normals in all " + count + " tests." + note);
    }
    boolean grave =
        tests.stream().flatMap(List::stream).anyMatch(test -> test.graveP() * count < Chance.FAIL);
    return verdict(grave ? Status.FAIL : Status.WARN, String.join(" ", faults));
  }

  /** Returns every statistic and p-value by series, if there are any. */
  Optional<Map<String, Object>> values() {
    Map<String, Object> values = new LinkedHashMap<>();
    boolean any = false;
    for (ResidualSet set : sets()) {
      Map<String, Object> entry = new LinkedHashMap<>(Map.of("count", set.points().size()));
      List<Test> tests = set.tests();
      for (int t = 0; t < tests.size(); t++) {
        entry.put(ResidualSet.TESTS.get(t), tests.get(t).statistic());
        entry.put(ResidualSet.TESTS.get(t) + "_p", tests.get(t).p());
        any |= !Double.isNaN(tests.get(t).p());
      }
      values.put(set.name(), entry);
    }
    return any ? Optional.of(values) : Optional.empty();
  }

  void report(Findings findings, Check verdict) {
    findings.show(new Block.Heading(kind.title));
    findings.say(kind.meaning + loose.note(sets()));
    if (values().isPresent()) {
      findings.show(table());
      ResidualFigures.of(kind.id, kind.title, sets()).forEach(findings::show);
    }
    findings.result.check(verdict);
  }

  private Check verdict(Status status, String finding) {
    return new Check(kind.title, status, finding);
  }

  private ReportTable table() {
    ReportTable.Builder table =
        ReportTable.builder(
            kind.title + ": their statistics, each with its p-value.",
            Column.text("Series"),
            Column.fixed("Residuals", 0),
            Column.text("Mean"),
            Column.text("SD"),
            Column.text("Correlation over years"),
            Column.text("Over bins"),
            Column.text("Anderson-Darling"),
            Column.text("Bias by bin (F)"));
    for (ResidualSet set : sets()) {
      List<Object> cells =
          new ArrayList<>(List.of(ResidualFigures.title(set), set.points().size()));
      set.tests().forEach(test -> cells.add(cell(test)));
      table.row(cells.toArray());
    }
    return table.build();
  }

  private static String cell(Test test) {
    String p = test.p() < 0.001 ? "<0.001" : Numbers.fixed(test.p(), 3);
    return Double.isNaN(test.p()) ? "" : Numbers.fixed(test.statistic(), 2) + " (" + p + ")";
  }
}
