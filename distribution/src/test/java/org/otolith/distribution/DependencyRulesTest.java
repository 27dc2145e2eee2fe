package org.otolith.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.graph.GraphBuilder;
import com.google.common.graph.Graphs;
import com.google.common.graph.MutableGraph;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otolith.platform.host.Folders;

/** The API needs only the JDK, bundles only the API and libraries, and the platform no bundle. */
class DependencyRulesTest {
  private static final Pattern USE = Pattern.compile("(?m)^\\s+(\\S+)\\s+->\\s+(\\S+)");

  @Test
  void theApiUsesOnlyTheJdk() throws IOException {
    assertThat(jars("lib", "otolith-api-"))
        .singleElement()
        .satisfies(
            api ->
                assertThat(packagesUsedBy(api))
                    .isNotEmpty()
                    .allMatch(name -> name.matches("java\\..*|org\\.jspecify\\.annotations")));
  }

  @Test
  void aBundleUsesNeitherThePlatformNorAnotherBundleNorTheFramework() throws IOException {
    assertThat(jars("bundles", ""))
        .isNotEmpty()
        .allSatisfy(
            bundle -> {
              assertThat(packagesUsedBy(bundle))
                  .anyMatch(name -> name.startsWith("org.otolith.api."))
                  .noneMatch(name -> name.matches("org\\.otolith\\.(?!api\\.).*"))
                  .noneMatch(name -> name.startsWith("org.apache.felix"))
                  .doesNotContain("com.google.common.eventbus");
              assertThat(exports(bundle)).isNull();
            });
  }

  @Test
  void thePlatformNamesNoBundleAndOffersBundlesNoneOfItsPackages() throws IOException {
    for (Path file : Folders.files(Product.CHECKOUT.resolve("platform"))) {
      if (file.toString().matches(".*src.main.*\\.java")) {
        assertThat(Files.readString(file)).as("%s", file).doesNotContain("org.otolith.bundles");
      }
    }
    assertThat(jars("lib", "otolith-"))
        .filteredOn(jar -> exports(jar) != null)
        .isEqualTo(jars("lib", "otolith-api-"));
  }

  @Test
  void everyBundleModuleIsShippedAsABundle() throws IOException {
    for (Path module : Folders.list(Product.CHECKOUT.resolve("bundles"))) {
      if (Files.exists(module.resolve("pom.xml"))) {
        String jar = "otolith-" + module.getFileName() + "-";
        assertThat(jars("bundles", jar)).as(jar).isNotEmpty();
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "lib, otolith-engine-",
    "lib, otolith-input-",
    "lib, otolith-run-",
    "bundles, otolith-population-",
    "bundles, otolith-samplers-",
    "bundles, otolith-study-"
  })
  void usesRunOneWayBetweenPackages(String folder, String jar) throws IOException {
    MutableGraph<String> uses = GraphBuilder.directed().build();
    USE.matcher(report(jars(folder, jar).get(0), "-filter:package"))
        .results()
        .forEach(use -> uses.putEdge(use.group(1), use.group(2)));
    assertThat(uses.edges()).isNotEmpty();
    assertThat(uses.edges())
        .filteredOn(use -> Graphs.reachableNodes(uses, use.target()).contains(use.source()))
        .isEmpty();
  }

  private static List<Path> jars(String folder, String prefix) throws IOException {
    return Folders.list(Product.HOME.resolve(folder)).stream()
        .filter(jar -> jar.getFileName().toString().startsWith(prefix))
        .toList();
  }

  /** Returns the packages outside a jar that its classes refer to. */
  private static List<String> packagesUsedBy(Path jar) {
    return USE.matcher(report(jar, "-filter:archive"))
        .results()
        .map(use -> use.group(2))
        .distinct()
        .toList();
  }

  private static String report(Path jar, String filter) {
    StringWriter report = new StringWriter();
    PrintWriter out = new PrintWriter(report);
    int status =
        ToolProvider.findFirst("jdeps")
            .orElseThrow()
            .run(out, out, "-verbose:package", filter, jar.toString());
    assertThat(status).as("%s", report).isZero();
    return report.toString();
  }

  private static String exports(Path jar) {
    try (JarFile file = new JarFile(jar.toFile())) {
      return file.getManifest().getMainAttributes().getValue("Export-Package");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
