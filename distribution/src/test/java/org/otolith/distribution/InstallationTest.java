package org.otolith.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.platform.host.Folders;
import org.otolith.platform.host.Installation;

/** The archive, unpacked read-only outside the checkout, in a path with spaces and accents. */
@DisabledOnOs(OS.WINDOWS)
class InstallationTest {
  private static final String NAME = "otolith-" + Installation.version();

  @TempDir private static Path root;
  private static Path home;

  @TempDir private Path work;

  @BeforeAll
  static void unpack() throws Exception {
    Path archive = Product.HOME.resolveSibling(NAME + ".zip");
    assumeTrue(Files.exists(archive), "a build with -Dquick makes no archive");
    Path folder = root.resolve("Pêches et Océans");
    system("unzip", "-q", archive.toString(), "-d", folder.toString());
    home = folder.resolve(NAME);
    system("chmod", "-R", "a-w", home.toString());
  }

  @AfterAll
  static void allowRemoval() throws Exception {
    system("chmod", "-R", "u+w", root.toString());
  }

  @ParameterizedTest
  @ValueSource(ints = {17, 25})
  void itFitsAnExampleQuietlyAndThenStartsFromItsClassArchive(int release) throws Exception {
    List<Path> before = Folders.files(home);
    Path link = Files.createSymbolicLink(root.resolve("on" + release), home.resolve("bin/otolith"));
    String model = home.resolve("examples/whitefish/sca.yaml").toString();
    ProcessBuilder fit = new ProcessBuilder(link.toString(), "fit", model, "--quiet");
    fit.directory(work.toFile()).environment().keySet().retainAll(List.of("PATH"));
    fit.environment().put("HOME", work.resolve("my home").toString());
    fit.environment().put("JAVA_HOME", javaHome(release).toString());
    fit.environment().put("OTOLITH_OPTS", "-Xlog:class+load:file=classes.log");

    Execution run = Launcher.run(fit).assertStatus(0);

    assertThat(run.err()).isEmpty();
    assertThat(run.out()).startsWith("Lake whitefish").contains("Converged");
    assertThat(work.resolve("results/whitefish-sca-fit/report.html")).isNotEmptyFile();
    // From a path like this one, Java 17 archives only the JDK's own classes.
    String loaded = Files.readString(work.resolve("classes.log"));
    assertThat(loaded.contains("shared objects file (top)")).as("the archive is in use").isTrue();
    assertThat(Folders.files(home)).isEqualTo(before);
  }

  @Test
  void everyBundleStartsOnTheLibrariesThatAreShipped() throws Exception {
    ProcessBuilder plugins = Launcher.command(work);
    plugins.command(home.resolve("bin/otolith").toString(), "plugins");
    assertThat(Launcher.run(plugins).assertStatus(0).err()).isEmpty();
  }

  @Test
  void anOlderJavaIsNamedAsTheCause() throws Exception {
    Path java = Files.createDirectory(work.resolve("bin")).resolve("java");
    Files.writeString(java, "#!/bin/sh\necho \"Unrecognized option: $1\" >&2\nexit 1\n");
    system("chmod", "+x", java.toString());
    ProcessBuilder help = new ProcessBuilder(home.resolve("bin/otolith").toString(), "--help");
    help.environment().put("JAVA_HOME", work.toString());
    assertThat(Launcher.run(help).assertStatus(1).err()).startsWith("error: Otolith needs Java 17");
  }

  @Test
  void itHasAWindowsLauncherAndCompletionThatKnowsTheCommands() throws Exception {
    assertThat(home.resolve("bin/otolith.cmd")).content().contains("cli.Main %*\r\n");
    assertThat(completions("otolith simulate --no")).contains("--no-fit");
    assertThat(completions("otolith fit --likelihood logistic-normal-ar"))
        .contains("logistic-normal-ar1", "logistic-normal-arma")
        .doesNotContain("dirichlet");
    assertThat(completions("otolith fit --weighting fr")).contains("francis");
  }

  private static String completions(String line) throws IOException, InterruptedException {
    String script =
        "source \"$0\"; COMP_LINE=$1; COMP_WORDS=($1); COMP_CWORD=$((${#COMP_WORDS[@]} - 1));"
            + " _complete_otolith; echo \"${COMPREPLY[@]}\"";
    return system("bash", "-c", script, home.resolve("completion/otolith.bash").toString(), line);
  }

  private static Path javaHome(int release) throws IOException {
    if (Runtime.version().feature() == release) {
      return Path.of(System.getProperty("java.home"));
    }
    Path found = null;
    for (Path jvm : Folders.list(Path.of("/usr/lib/jvm"))) {
      Path file = jvm.resolve("release");
      if (Files.exists(file) && Files.readString(file).contains("JAVA_VERSION=\"" + release)) {
        found = jvm;
      }
    }
    assumeTrue(found != null, "Java " + release + " is not installed");
    return found;
  }

  private static String system(String... command) throws IOException, InterruptedException {
    return Launcher.run(new ProcessBuilder(command)).assertStatus(0).out();
  }
}
