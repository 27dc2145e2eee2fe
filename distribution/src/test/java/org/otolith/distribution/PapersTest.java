package org.otolith.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Runs the commands of {@code docs/papers.md} in order, and finds what each of its rows names. */
class PapersTest {
  private static final Pattern WORD = Pattern.compile("(?:'[^']*'|\\S)+");
  private static final Pattern FILE = Pattern.compile("`([^`]+)`");
  private static final Pattern TITLE = Pattern.compile("\"([^\"]+)\"");

  /** What makes a command small, by the words that it starts with. */
  private static final Map<String, String> SMALL =
      Map.of(
          "sample",
          "--sampler metropolis --chains 1 --warmup 100 --draws 100 --thin 2 --max-rhat 100"
              + " --min-ess 1",
          "retro examples/cisco/scaa.yaml --posterior",
          "--peels 1 --sample '{sampler: metropolis, chains: 1, warmup: 100, draws: 100, thin: 2,"
              + " max_rhat: 100, min_ess: 1}'",
          "compare examples/w",
          "--simulations 20",
          "mse",
          "--set simulations=20 --set years=10",
          "study examples/snapper/study-paper.yaml",
          "--replicates 1 --set scenarios=null"
              + " --set 'scenarios.baseline={operating_model: gravity,"
              + " sampling: [medium-10, large-10], estimators: [DMA, LNAR1]}'"
              + " --set operating_models.gravity.unfished_years=2"
              + " --set operating_models.gravity.years=16"
              + " --set operating_models.gravity.effort.midpoint=2"
              + " --set sampling.medium-10.survey_first_year=1"
              + " --set sampling.large-10.survey_first_year=1");

  /** What makes a command small, by a file that it names. */
  private static final Map<String, String> SHORT =
      Map.of(
          "examples/weighting/model.yaml",
          "--set first_year=2013 --set reweighting.tolerance=1e6",
          "examples/cisco/sc",
          "--set first_year=2016",
          "examples/whitefish/",
          "--set first_year=2012",
          "study-truesdell.yaml",
          "--replicates 3");

  /** A command, and the last cell of each row that uses it. */
  private record Recipe(String command, List<String> sights) {}

  @TempDir static Path work;

  @TestFactory
  Stream<DynamicTest> eachCommandMakesWhatThePageSays() throws IOException {
    List<Recipe> recipes = recipes();
    assertThat(recipes).isNotEmpty();
    return recipes.stream().map(each -> DynamicTest.dynamicTest(each.command(), () -> check(each)));
  }

  private static List<Recipe> recipes() throws IOException {
    List<Recipe> recipes = new ArrayList<>();
    for (String line : Files.readAllLines(Product.CHECKOUT.resolve("docs/papers.md"))) {
      if (!line.startsWith("| ") || line.contains("| command |")) {
        continue;
      }
      String[] cells = line.split("\\|", -1);
      String command = cells[2].strip();
      if (command.startsWith("none: ")) {
        continue;
      }
      if (!command.isEmpty()) {
        assertThat(command).matches("`otolith [^`]+`");
        recipes.add(new Recipe(command.replaceAll("^`otolith |`$", ""), new ArrayList<>()));
      }
      recipes.get(recipes.size() - 1).sights().add(cells[3]);
    }
    return recipes;
  }

  private static void check(Recipe recipe) throws IOException {
    Path folder = run(recipe.command());
    String report = Files.readString(folder.resolve("report.html"));
    for (String sight : recipe.sights()) {
      List<String> files = FILE.matcher(sight).results().map(match -> match.group(1)).toList();
      List<String> titles = TITLE.matcher(sight).results().map(match -> match.group(1)).toList();
      assertThat(files.size() + titles.size()).as("what is named in%s", sight).isPositive();
      assertThat(files).allSatisfy(file -> assertThat(folder.resolve(file)).isNotEmptyFile());
      assertThat(titles).allMatch(report::contains, "a title in the report");
    }
  }

  private static Path run(String command) throws IOException {
    StringBuilder line = new StringBuilder(command);
    SMALL.forEach((start, flags) -> line.append(command.startsWith(start) ? " " + flags : ""));
    SHORT.forEach((file, flags) -> line.append(command.contains(file) ? " " + flags : ""));
    List<String> words =
        new ArrayList<>(WORD.matcher(line).results().map(word -> place(word.group())).toList());
    if (!words.contains("--out")) {
      words.addAll(List.of("--out", Files.createTempDirectory(work, "out").toString()));
    }
    Product.run(words.toArray()).assertStatus(0);
    return Path.of(words.get(words.indexOf("--out") + 1));
  }

  private static String place(String word) {
    if (word.startsWith("examples/")) {
      return Product.CHECKOUT.resolve(word).toString();
    }
    return word.startsWith("results/") ? work.resolve(word).toString() : word.replace("'", "");
  }
}
