package org.otolith.bundles.reporthtml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Headless Chromium, from the PATH. A test that needs it is skipped where there is none. */
final class Chromium {
  /**
   * What a visit left behind.
   *
   * @param dom the page once it had loaded and its scripts had run
   * @param log the browser's, which includes the page's console
   */
  record Visit(String dom, String log) {}

  private static final String FLAGS =
      "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking"
          + " --disable-component-update --disable-sync --enable-logging=stderr"
          + " --window-size=1300,900 --dump-dom";

  private Chromium() {}

  static Visit visit(String address, Path scratch) throws IOException, InterruptedException {
    Optional<Path> browser =
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .flatMap(dir -> Stream.of(Path.of(dir, "chromium"), Path.of(dir, "chromium-browser")))
            .filter(Files::isExecutable)
            .findFirst();
    assumeTrue(browser.isPresent(), "there is no chromium on the PATH");
    List<String> command = new ArrayList<>(List.of(browser.get().toString()));
    command.addAll(List.of(FLAGS.split(" ")));
    command.add("--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
    command.add("--user-data-dir=" + scratch.resolve("profile"));
    if (System.getProperty("user.name").equals("root")) {
      command.add("--no-sandbox");
    }
    command.add(address);
    Path dom = scratch.resolve("dom.html");
    Path log = scratch.resolve("browser.log");
    Process process =
        new ProcessBuilder(command)
            .redirectOutput(dom.toFile())
            .redirectError(log.toFile())
            .start();
    try {
      assertThat(process.waitFor(3, TimeUnit.MINUTES)).as("the browser finished").isTrue();
    } finally {
      process.destroyForcibly();
    }
    return new Visit(Files.readString(dom), Files.readString(log));
  }
}
