package org.otolith.platform.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.api.data.Row;
import org.otolith.api.data.Table;
import org.otolith.api.event.Event;
import org.otolith.api.report.Block;
import org.otolith.api.report.ReportWriter;
import org.otolith.api.report.Section;
import org.otolith.api.result.FitResult;
import org.otolith.api.result.RunResult;
import org.otolith.api.run.FitOptions;

/** A writer must take any finished run, and write the same files for the same run. */
public abstract class ReportWriterContract extends PluginContract<ReportWriter> {
  private static final String MARKUP = "<script>alert(1)</script>";

  protected ReportWriterContract() {
    super(ReportWriter.class);
  }

  @Test
  void writesAFitAlikeInEveryLocale(@TempDir Path first, @TempDir Path second) throws IOException {
    RunResult result = RunResult.builder(fit(FitOptions.labelled("fit"))).build();
    Map<Path, String> files = write(result, first);
    assertThat(files).isNotEmpty();
    Locale usual = Locale.getDefault();
    Locale.setDefault(Locale.GERMANY);
    try {
      assertThat(write(result, second)).isEqualTo(files);
    } finally {
      Locale.setDefault(usual);
    }
  }

  @Test
  void writesAFitThatHasNoStandardErrors(@TempDir Path folder) throws IOException {
    assertThat(
            write(
                RunResult.builder(fit(FitOptions.labelled("fit").withoutStandardErrors()))
                    .converged(false)
                    .build(),
                folder))
        .isNotEmpty();
  }

  @Test
  void keepsTheTextOfARunWithoutAFitAsText(@TempDir Path folder) throws IOException {
    RunResult result =
        RunResult.builder(MARKUP)
            .warning(MARKUP)
            .value("unknown", Double.NaN)
            .table(new Table("extra", List.of("name"), List.of(Row.of("name", MARKUP))))
            .section(new Section(MARKUP, List.of(new Block.Paragraph(MARKUP))))
            .build();
    write(result, folder)
        .forEach(
            (file, text) -> {
              if (file.toString().matches(".*\\.(html|svg|xml)")) {
                assertThat(text).as("%s", file).doesNotContain(MARKUP);
              }
            });
  }

  private FitResult fit(FitOptions options) {
    TestPlugins plugins = plugins();
    return plugins.models().fit(Bench.WANDERING.model(plugins, "sd: 0.3"), options).result();
  }

  private Map<Path, String> write(RunResult result, Path folder) throws IOException {
    plugin().write(new Event.RunFinished("fit", 1, Map.of("bench", "1.0.0"), result), folder);
    return TestRun.contents(folder);
  }
}
