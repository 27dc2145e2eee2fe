package org.otolith.distribution;

import static org.assertj.core.api.Assertions.assertThat;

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
import org.otolith.platform.host.Folders;

/** The API needs only the JDK, bundles only the API and libraries, and the platform no bundle. */
class DependencyRulesTest {
  private static final Pattern USE = Pattern.compile("(?m)^\\s+\\S+\\s+->\\s+(\\S+)");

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

  private static List<Path> jars(String folder, String prefix) throws IOException {
    return Folders.list(Product.HOME.resolve(folder)).stream()
        .filter(jar -> jar.getFileName().toString().startsWith(prefix))
        .toList();
  }

  /** Returns the packages outside a jar that its classes refer to. */
  private static List<String> packagesUsedBy(Path jar) {
    StringWriter report = new StringWriter();
    PrintWriter out = new PrintWriter(report);
    int status =
        ToolProvider.findFirst("jdeps")
            .orElseThrow()
            .run(out, out, "-verbose:package", "-filter:archive", jar.toString());
    assertThat(status).as("%s", report).isZero();
    return USE.matcher(report.toString()).results().map(use -> use.group(1)).distinct().toList();
  }

  private static String exports(Path jar) {
    try (JarFile file = new JarFile(jar.toFile())) {
      return file.getManifest().getMainAttributes().getValue("Export-Package");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
