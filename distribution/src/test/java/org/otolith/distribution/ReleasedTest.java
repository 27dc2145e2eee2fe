package org.otolith.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The plugins, programs, model files, run folders and stores that were made with each release still
 * work, without being rebuilt. Each release's own script runs them; it needs curl and jq.
 */
class ReleasedTest {
  @Test
  void whatWasMadeWithEachReleaseGivesTheSameResults(@TempDir Path cache) throws Exception {
    List<Path> releases;
    try (Stream<Path> folders = Files.list(Product.shared("released"))) {
      releases = folders.filter(Files::isDirectory).sorted().toList();
    }
    assertThat(releases).isNotEmpty();
    for (Path release : releases) {
      ProcessBuilder check =
          new ProcessBuilder(
              "sh",
              release.resolve("check.sh").toString(),
              Product.HOME.toString(),
              String.valueOf(freePort()));
      check.environment().put("JAVA_HOME", System.getProperty("java.home"));
      check.environment().put("OTOLITH_CACHE", cache.toString());
      assertThat(Launcher.run(check).assertStatus(0).out().lines())
          .containsExactlyElementsOf(Files.readAllLines(release.resolve("expected.txt")));
    }
  }

  private static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }
}
