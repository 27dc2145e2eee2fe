package org.otolith.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Builds examples/plugin as a third party would, drops the jar in, and fits with it. */
class ExamplePluginTest {
  @TempDir static Path work;

  private static Path project;
  private static Path plugins;

  @BeforeAll
  static void build() throws IOException, InterruptedException {
    project = work.resolve("plugin");
    Files.createDirectory(project);
    for (String part : List.of("pom.xml", "src", "stock")) {
      copy(Product.example("plugin/" + part), project.resolve(part));
    }
    addTheGuidesCode();
    Path maven = Path.of(System.getProperty("maven.home"), "bin", "mvn");
    ProcessBuilder build =
        new ProcessBuilder(maven.toString(), "-B", "-Dmaven.repo.local=" + repository(), "package");
    Execution built = Launcher.run(build.directory(project.toFile()));
    assertThat(built.status()).as(built.out()).isZero();
    assertThat(built.out())
        .containsPattern("Tests run: [1-9]\\d+, Failures: 0, Errors: 0, Skipped: 0");
    plugins = Files.createDirectory(work.resolve("plugins"));
    Files.copy(project.resolve("target/fisheries-1.0.0.jar"), plugins.resolve("fisheries.jar"));
  }

  /** JUnit would warn of each link that leads out of its temporary folder. */
  @AfterAll
  static void unlink() throws IOException {
    try (Stream<Path> paths = Files.walk(work)) {
      for (Path link : paths.filter(Files::isSymbolicLink).toList()) {
        Files.delete(link);
      }
    }
  }

  @Test
  void itsProcessModelRecoversTheTruthBehindItsData(@TempDir Path out) {
    Results results =
        Product.results(
            out.resolve("fit"), "fit", project.resolve("stock/model.yaml"), "--plugins", plugins);
    assertThat(results.json().toString()).contains("com.example.fisheries", "log-logistic");
    assertThat(results.totals("ssb", "se").values()).hasSize(40).allMatch(se -> se > 0);
    Map.of(
            "population.growth_rate",
            0.4,
            "population.capacity",
            10_000.0,
            "fleets.survey.index.catchability",
            0.002)
        .forEach(
            (name, truth) -> {
              Map<String, String> row =
                  results.csv("parameters.csv").stream()
                      .filter(each -> each.containsValue(name))
                      .findFirst()
                      .orElseThrow();
              assertThat(truth)
                  .as(name)
                  .isBetween(Double.valueOf(row.get("lower")), Double.valueOf(row.get("upper")));
            });
  }

  @Test
  void itsCurveAndLikelihoodsServeABuiltInModel(@TempDir Path out) {
    Results results =
        Product.results(
            out.resolve("fit"),
            "fit",
            Product.example("snapper/model.yaml"),
            "--plugins",
            plugins,
            "--likelihood",
            "independent-logistic-normal",
            "--set",
            "fleets.survey.selectivity=gompertz",
            "--set",
            "fleets.survey.index.likelihood=log-logistic");
    assertThat(results.json().required("converged").asBoolean()).isTrue();
    assertThat(results.csv("parameters.csv"))
        .anyMatch(row -> row.containsValue("fleets.survey.age_comp.likelihood.sigma"));
    assertThat(results.json().toString()).contains("gompertz", "log-logistic");
  }

  @Test
  void theGuidesCurveFits(@TempDir Path out) {
    Results results =
        Product.results(
            out.resolve("fit"),
            "fit",
            Product.example("whitefish/sca.yaml"),
            "--plugins",
            plugins,
            "--set",
            "fleets.gill.selectivity=hill");
    assertThat(results.csv("parameters.csv"))
        .anyMatch(row -> row.containsValue("fleets.gill.selectivity.power"));
  }

  @Test
  void itsProcessModelIsAssessedAndProjected(@TempDir Path out) {
    Path model = project.resolve("stock/model.yaml");
    Results assessed =
        Product.results(out.resolve("assess"), "assess", model, "--plugins", plugins);
    assertThat(assessed.json().toString()).doesNotContain("could not be done");
    assertThat(assessed.json().requiredAt("/mohns_rho/ssb").asDouble()).isBetween(-0.22, 0.3);
    Results forecast =
        Product.results(out.resolve("project"), "project", model, "--plugins", plugins);
    assertThat(forecast.csv("catch_options.csv")).hasSizeGreaterThan(3);
  }

  @Test
  void itsProcessModelGetsAdviceAndItsRuleIsEvaluated(@TempDir Path out) {
    Results advice =
        Product.results(
            out.resolve("advice"),
            "advice",
            project.resolve("stock/model.yaml"),
            "--plugins",
            plugins,
            "--draws",
            50);
    assertThat(advice.json().requiredAt("/advice/levels/fmsy/ssb_ratio/estimate").asDouble())
        .isPositive();
    assertThat(advice.json().requiredAt("/advice/absent").toString())
        .contains("no spawners per recruit");
    List<Map<String, String>> policies =
        Product.results(
                out.resolve("mse"), "mse", project.resolve("stock/mse.yaml"), "--plugins", plugins)
            .csv("mse.csv");
    assertThat(Double.valueOf(policies.get(0).get("aav")))
        .isLessThan(0.06)
        .isLessThan(Double.valueOf(policies.get(1).get("aav")));
  }

  @Test
  void withoutTheJarItsModelIsUnknown() {
    Execution refused = Product.run("check", project.resolve("stock/model.yaml")).assertStatus(2);
    assertThat(refused.err()).contains("surplus-production");
  }

  /** Adds each Java file that docs/plugins.md tells its reader to write. */
  private static void addTheGuidesCode() throws IOException {
    String guide = Files.readString(Product.CHECKOUT.resolve("docs/plugins.md"));
    Matcher listing =
        Pattern.compile("`(src/\\S+)`:\\s+```java(.*?)```", Pattern.DOTALL).matcher(guide);
    while (listing.find()) {
      Files.writeString(project.resolve(listing.group(1)), listing.group(2));
    }
  }

  /** Returns a repository with this build's artifacts, that links to the user's for all others. */
  private static Path repository() throws IOException {
    Path users = Path.of(System.getProperty("maven.repository"));
    Path own = work.resolve("repository");
    Files.createDirectories(own.resolve("org/otolith"));
    for (Path folder : List.of(users, users.resolve("org"))) {
      try (Stream<Path> entries = Files.list(folder)) {
        for (Path entry : entries.toList()) {
          Path link = own.resolve(users.relativize(entry));
          if (!Files.exists(link)) {
            Files.createSymbolicLink(link, entry);
          }
        }
      }
    }
    install(own, "", "parent");
    for (String module :
        List.of(
            "api",
            "platform",
            "platform/engine",
            "platform/input",
            "platform/model",
            "platform/testkit")) {
      install(own, module, Path.of(module).getFileName().toString());
    }
    return own;
  }

  private static void install(Path repository, String module, String name) throws IOException {
    String version = System.getProperty("otolith.version");
    String stem = "otolith-" + name + "-" + version;
    Path folder =
        Files.createDirectories(repository.resolve("org/otolith/otolith-" + name).resolve(version));
    Files.copy(Product.CHECKOUT.resolve(module).resolve("pom.xml"), folder.resolve(stem + ".pom"));
    Path jar = Product.CHECKOUT.resolve(module).resolve("target").resolve(stem + ".jar");
    if (Files.exists(jar)) {
      Files.copy(jar, folder.resolve(stem + ".jar"));
    }
  }

  private static void copy(Path from, Path to) throws IOException {
    try (Stream<Path> paths = Files.walk(from)) {
      for (Path path : paths.toList()) {
        Files.copy(path, to.resolve(from.relativize(path)));
      }
    }
  }
}
