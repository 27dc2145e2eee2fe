package org.otolith.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the commands that the README and the manual print, and follows their links. */
class ManualTest {
  private static final Pattern SHELL_BLOCK = Pattern.compile("(?ms)^```(?:sh)?\n(.*?)^```");
  private static final Pattern WORD = Pattern.compile("(?:'[^']*'|\"[^\"]*\"|\\S)+");
  private static final Pattern LINK = Pattern.compile("]\\(([^)#:]+)(?:#[^)]*)?\\)");

  /** These take minutes, and have tests of their own. Only their flags are checked here. */
  private static final Set<String> SLOW = Set.of("sample", "study", "mse", "serve");

  @TempDir Path work;

  static List<String> pages() throws IOException {
    try (Stream<Path> files = Files.list(Product.CHECKOUT.resolve("docs"))) {
      return Stream.concat(
              Stream.of("README.md"),
              files
                  .map(file -> "docs/" + file.getFileName())
                  .filter(name -> name.endsWith(".md"))
                  .sorted())
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void itsLinksLeadSomewhereAndTheReadmeListsIt(String name) throws IOException {
    Path page = Product.CHECKOUT.resolve(name);
    assertThat(
            LINK.matcher(Files.readString(page).replaceAll("(?s)```.*?```|`[^`\n]*`", ""))
                .results())
        .allSatisfy(link -> assertThat(page.resolveSibling(link.group(1))).exists());
    assertThat("(README.md)" + Files.readString(Product.CHECKOUT.resolve("README.md")))
        .contains("(" + name + ")");
  }

  @ParameterizedTest
  @MethodSource("pages")
  void itsCommandsWork(String name) throws IOException {
    follow(name);
    if (name.endsWith("tutorial.md")) {
      Results assessment = new Results(work.resolve("results/assessment"));
      for (Map<String, String> row : Results.readCsv(Product.example("tutorial/truth.csv"))) {
        int year = Integer.parseInt(row.get("year"));
        assertThat(Double.valueOf(row.get("ssb")))
            .as("the true spawning biomass of %d", year)
            .isBetween(
                assessment.totals("ssb", "lower").get(year),
                assessment.totals("ssb", "upper").get(year));
      }
    }
  }

  @Test
  void theTutorialsDataAreTheSimulators() {
    TutorialStock.files()
        .forEach((name, text) -> assertThat(Product.example("tutorial/" + name)).hasContent(text));
  }

  private void follow(String page) throws IOException {
    for (MatchResult block :
        SHELL_BLOCK
            .matcher(
                Files.readString(Product.CHECKOUT.resolve(page))
                    .replaceAll("(?ms)^```(?!sh\n)[a-z]+\n.*?^```", ""))
            .results()
            .toList()) {
      for (String line : block.group(1).replace("\\\n", " ").lines().toList()) {
        List<String> words =
            WORD.matcher(line.replaceFirst("\\s[#>|&].*", ""))
                .results()
                .map(word -> word.group().replaceAll("['\"]", ""))
                .toList();
        if (words.size() == 3
            && words.get(0).equals("cp")
            && words.get(1).startsWith("examples/")) {
          Files.copy(
              place(words.get(1)),
              place(words.get(2)).resolve(Path.of(words.get(1)).getFileName()));
        } else if (words.size() > 1
            && words.get(0).matches("(\\./)?otolith")
            && words.get(1).matches("[a-z-]+")) {
          execute(words.subList(1, words.size()));
        }
      }
    }
  }

  /**
   * Runs a command on files that exist. One on the reader's own files must at least have its flags.
   */
  private void execute(List<String> words) {
    String help = Product.run(words.get(0), "--help").assertStatus(0).out();
    assertThat(words.subList(1, words.size()))
        .filteredOn(word -> word.startsWith("--"))
        .allSatisfy(flag -> assertThat(help).as("%s", words).contains(flag));
    if (SLOW.contains(words.get(0))
        || words.size() < 2
        || !Files.exists(place(words.get(1)))
        || words.contains("--plugins")
        || words.contains("--server")) {
      return;
    }
    List<Object> arguments = new ArrayList<>();
    for (int i = 0; i < words.size(); i++) {
      boolean path =
          i > 0
              && (words.get(i - 1).matches("--out|--data")
                  || ((i == 1 || words.get(i).contains("/")) && Files.exists(place(words.get(i)))));
      if (path && !words.get(i - 1).equals("--out") && !Files.exists(place(words.get(i)))) {
        return;
      }
      arguments.add(path ? place(words.get(i)) : words.get(i));
    }
    if (!words.contains("--out") && !Set.of("init", "check").contains(words.get(0))) {
      arguments.addAll(List.of("--out", work.resolve("default")));
    }
    Product.run(arguments.toArray()).assertStatus(0);
  }

  private Path place(String path) {
    return (path.startsWith("examples/") ? Product.CHECKOUT : work).resolve(path);
  }
}
