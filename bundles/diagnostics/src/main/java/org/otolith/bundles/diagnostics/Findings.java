package org.otolith.bundles.diagnostics;

import java.util.ArrayList;
import java.util.List;
import org.otolith.api.report.Block;
import org.otolith.api.report.Section;
import org.otolith.api.result.Check;
import org.otolith.api.result.FitResult;
import org.otolith.api.result.RunResult;

/** Collects one analysis's checks, tables and report section, about the run's fit. */
final class Findings {
  final RunResult.Builder result;
  private final String title;
  private final List<Block> blocks = new ArrayList<>();

  Findings(FitResult fit, String title, String introduction) {
    this.title = title;
    result = RunResult.builder(fit);
    say(introduction);
  }

  void show(Block block) {
    blocks.add(block);
  }

  void say(String text) {
    show(new Block.Paragraph(text));
  }

  void check(String name, Check.Status status, String finding) {
    result.check(new Check(name, status, finding));
  }

  /** Marks the refits that do not count, in the section and among the warnings. */
  void mark(List<Attempt> attempts) {
    List<String> problems = Attempt.problems(attempts);
    if (!problems.isEmpty()) {
      show(new Block.Items(problems));
      problems.forEach(problem -> result.warning(title + ": " + problem));
    }
  }

  RunResult build() {
    return result.section(new Section(title, blocks)).build();
  }
}
