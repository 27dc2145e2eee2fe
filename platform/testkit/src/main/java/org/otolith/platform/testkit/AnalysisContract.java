package org.otolith.platform.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.api.data.Table;
import org.otolith.api.result.RunResult;
import org.otolith.api.run.Analysis;
import org.otolith.platform.input.tables.TableWriter;

/** An analysis must give plain results that do not depend on the order in which its tasks run. */
public abstract class AnalysisContract extends PluginContract<Analysis> {
  protected AnalysisContract() {
    super(Analysis.class);
  }

  /**
   * Writes the command's files into an empty folder, and returns those that follow its name. By
   * default that is a model of a level that wanders, with one index and the usual totals.
   */
  protected List<Path> arguments(Path folder) throws IOException {
    TableWriter.write(Bench.index(), folder.resolve("index.csv"));
    return List.of(Files.writeString(folder.resolve("model.yaml"), Bench.modelFile("sd: 0.3")));
  }

  @Test
  void givesPlainResultsWhateverTheOrderOfItsTasks(
      @TempDir Path input, @TempDir Path first, @TempDir Path second) throws IOException {
    List<Path> arguments = arguments(input);
    Map<Path, String> before = TestRun.contents(input);
    TestPlugins plugins = plugins().with(Bench.WANDERING);
    TestRun forwards = new TestRun(plugins, arguments, first, false);
    TestRun backwards = new TestRun(plugins, arguments, second, true);
    RunResult result = plugin().run(forwards, settings());
    RunResult other = plugin().run(backwards, settings());

    assertThat(result.title()).isNotBlank();
    assertPlain(result.values());
    assertThat(result.tables().stream().map(Table::name)).doesNotHaveDuplicates();
    assertThat(other.values()).isEqualTo(result.values());
    assertThat(other.summary()).isEqualTo(result.summary());
    assertThat(other.tables().toString()).isEqualTo(result.tables().toString());
    assertThat(TestRun.contents(backwards.folder())).isEqualTo(TestRun.contents(forwards.folder()));
    assertThat(TestRun.contents(input)).as("the user's files").isEqualTo(before);
  }

  private static void assertPlain(Object value) {
    if (value instanceof Map<?, ?> map) {
      map.values().forEach(AnalysisContract::assertPlain);
    } else if (value instanceof List<?> list) {
      list.forEach(AnalysisContract::assertPlain);
    } else {
      assertThat(value)
          .as("a value of result.json")
          .isInstanceOfAny(String.class, Number.class, Boolean.class);
    }
  }
}
