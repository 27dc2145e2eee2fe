package org.otolith.distribution.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.base.Splitter;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import org.otolith.distribution.Product;

/** Headless Chromium, driven through its DevTools protocol. It can reach only 127.0.0.1. */
final class Browser implements WebSocket.Listener, AutoCloseable {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final List<String> FLAGS =
      List.of(
          "--headless",
          "--disable-gpu",
          "--disable-quic",
          "--no-first-run",
          "--disable-background-networking",
          "--disable-component-update",
          "--disable-sync",
          "--disable-site-isolation-trials",
          "--disable-features=IsolateSandboxedIframes",
          "--window-size=1300,1000",
          "--remote-debugging-port=0",
          "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");

  private final Map<Integer, CompletableFuture<JsonNode>> calls = new ConcurrentHashMap<>();
  private final Queue<JsonNode> events = new ConcurrentLinkedQueue<>();
  private final StringBuilder message = new StringBuilder();
  private final Process process;
  private WebSocket socket;
  private String session;

  Browser(Path scratch) throws IOException {
    Optional<Path> program =
        Splitter.on(File.pathSeparator)
            .splitToStream(System.getenv("PATH"))
            .map(folder -> Path.of(folder, "chromium"))
            .filter(Files::isExecutable)
            .findFirst();
    assumeTrue(program.isPresent(), "there is no chromium on the PATH");
    List<String> command =
        new ArrayList<>(List.of(program.get().toString(), "--user-data-dir=" + scratch));
    command.addAll(FLAGS);
    if (System.getProperty("user.name").equals("root")) {
      command.add("--no-sandbox");
    }
    process =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(scratch.resolve("log").toFile())
            .start();
  }

  /** Connects, and opens a page. */
  void open(Path scratch, String address) throws Exception {
    Path portFile = scratch.resolve("DevToolsActivePort");
    Fixture.eventually(
        "Chromium starts",
        () -> Files.exists(portFile) && Files.readAllLines(portFile).size() == 2);
    URI devTools = URI.create("ws://127.0.0.1:" + String.join("", Files.readAllLines(portFile)));
    socket = HttpClient.newHttpClient().newWebSocketBuilder().buildAsync(devTools, this).get();
    String target =
        call("Target.createTarget", Map.of("url", "about:blank")).path("targetId").asText();
    session =
        call("Target.attachToTarget", Map.of("targetId", target, "flatten", true))
            .path("sessionId")
            .asText();
    for (String domain : List.of("Network", "Runtime", "Log")) {
      call(domain + ".enable", Map.of());
    }
    call("Page.navigate", Map.of("url", address));
  }

  JsonNode call(String method, Map<String, ?> parameters) throws Exception {
    int id = calls.size() + 1;
    calls.put(id, new CompletableFuture<>());
    ObjectNode call = JSON.valueToTree(Map.of("id", id, "method", method, "params", parameters));
    socket
        .sendText((session == null ? call : call.put("sessionId", session)).toString(), true)
        .get();
    JsonNode answer = calls.get(id).get(3, TimeUnit.MINUTES);
    assertThat(answer.has("error") || answer.path("result").has("exceptionDetails"))
        .as("%s gave %s", call, answer)
        .isFalse();
    return answer.path("result");
  }

  /** Returns the value of a script, in which {@code $} finds an element. */
  JsonNode run(String script) throws Exception {
    String whole = "{ const $ = selector => document.querySelector(selector); " + script + " }";
    return call(
            "Runtime.evaluate",
            Map.of("expression", whole, "returnByValue", true, "awaitPromise", true))
        .at("/result/value");
  }

  void await(String condition) throws Exception {
    Fixture.eventually(
        condition,
        () -> {
          assertThat(run("$('#notice')?.textContent ?? ''").asText()).isEmpty();
          return run("!!(" + condition + ")").asBoolean();
        });
  }

  void press(String label) throws Exception {
    run(
        "[...document.querySelectorAll('a, button')].find(each => each.textContent === '"
            + label
            + "').click()");
  }

  void choose(String selector, List<String> files) throws Exception {
    String element =
        call("Runtime.evaluate", Map.of("expression", "document.querySelector('" + selector + "')"))
            .at("/result/objectId")
            .asText();
    call("DOM.setFileInputFiles", Map.of("objectId", element, "files", files));
  }

  /** Returns the text that the page's frame shows, which the page itself may not read. */
  String frameText() throws Exception {
    String frame =
        call("Page.getFrameTree", Map.of()).at("/frameTree/childFrames/0/frame/id").asText();
    int world =
        call("Page.createIsolatedWorld", Map.of("frameId", frame))
            .path("executionContextId")
            .asInt();
    return call(
            "Runtime.evaluate", Map.of("expression", "document.body.innerText", "contextId", world))
        .at("/result/value")
        .asText();
  }

  /** Keeps a picture of the page beside the build's other output. */
  void photograph(String name) throws Exception {
    Path folder = Files.createDirectories(Product.HOME.resolveSibling("screenshots"));
    Files.write(
        folder.resolve(name + ".png"),
        call("Page.captureScreenshot", Map.of()).path("data").binaryValue());
  }

  /** Returns a value from each event of a kind so far. */
  List<String> seen(String method, String pointer) {
    return events.stream()
        .filter(event -> event.path("method").asText().equals(method))
        .map(event -> event.at("/params" + pointer).asText())
        .toList();
  }

  @Override
  public CompletionStage<?> onText(WebSocket from, CharSequence part, boolean last) {
    message.append(part);
    if (last) {
      try {
        JsonNode whole = JSON.readTree(message.toString());
        if (whole.has("id")) {
          calls.get(whole.path("id").asInt()).complete(whole);
        } else {
          events.add(whole);
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      message.setLength(0);
    }
    from.request(1);
    return null;
  }

  @Override
  public void close() {
    List<ProcessHandle> parts = process.descendants().toList();
    // Asked gently, it clears its own temporary files.
    process.destroy();
    process.onExit().completeOnTimeout(process, 10, TimeUnit.SECONDS).join();
    process.destroyForcibly();
    parts.forEach(ProcessHandle::destroyForcibly);
  }
}
