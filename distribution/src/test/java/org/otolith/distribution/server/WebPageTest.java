package org.otolith.distribution.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.distribution.Product;
import org.otolith.distribution.benchmark.LocalServer;

/** A scientist's visit to the page. */
class WebPageTest {
  private static final String NAME = "Whitefish <img src=x onerror=document.title=1>";

  @TempDir private Path profile;
  private LocalServer server;
  private Browser browser;

  @BeforeEach
  void start() throws Exception {
    server = Fixture.server();
    browser = new Browser(profile);
    browser.open(profile, server.address());
  }

  @AfterEach
  void stop() throws IOException {
    Files.deleteIfExists(Fixture.brake());
    if (browser != null) {
      browser.close();
    }
  }

  @Test
  void fitsWatchesReadsComparesAndSeesThePlugins() throws Exception {
    browser.await("$('#token')");
    browser.photograph("sign-in");
    browser.run("$('#token').value = '" + LocalServer.TOKEN + "'");
    browser.press("Sign in");
    browser.await("$('#compare')");

    submit();
    watch();
    compare();
    browser.press("Plugins");
    browser.await("$('.services') && $('main').textContent.includes('com.example.actor')");
    browser.photograph("plugins");
    aPluginsPageCannotReachTheToken();

    assertThat(browser.run("document.title").asText()).isEqualTo("Otolith");
    assertThat(browser.seen("Runtime.exceptionThrown", "/exceptionDetails/exception/description"))
        .isEmpty();
    assertThat(browser.seen("Log.entryAdded", "/entry/text"))
        .noneMatch(text -> text.contains("Content Security Policy"));
    assertThat(browser.seen("Network.requestWillBeSent", "/request/url"))
        .isNotEmpty()
        .allMatch(
            url ->
                (url.startsWith(server.address()) || url.startsWith("data:"))
                    && !url.contains(LocalServer.TOKEN));
  }

  private void submit() throws Exception {
    browser.press("New run");
    browser.await("$('#files')");
    browser.choose(
        "#files",
        Fixture.whitefish().keySet().stream()
            .map(name -> Product.example("whitefish/" + name).toString())
            .toList());
    browser.await("$('select[name=model]').value === 'sca.yaml'");
    assertThat(browser.run("$('[name=weighting]').textContent").asText()).contains("francis");
    browser.run(
        "$('[name=likelihood]').value = 'multinomial'; $('[name=name]').value = '" + NAME + "'");
    browser.photograph("new-run");
    Files.createFile(Fixture.brake());
    browser.press("Start the run");
  }

  private void watch() throws Exception {
    browser.await("$('.trace')?.points.length > 2 && $('.state').textContent === 'running'");
    browser.photograph("running");
    Files.delete(Fixture.brake());
    awaitReport();
    assertThat(browser.run("$('h1').textContent").asText()).isEqualTo(NAME);
    assertThat(browser.run("$('#account').textContent").asText()).contains("Converged");
    assertThat(browser.frameText()).contains("Lake whitefish", "Spawning biomass");
    browser.photograph("finished");
  }

  private void compare() throws Exception {
    browser.run("$('#likelihood').value = 'dirichlet-multinomial-linear'");
    browser.press("Rerun");
    browser.await("$('iframe') && $('.title').textContent.includes('dirichlet')");
    browser.press("Runs");
    browser.await("$('td input')");
    browser.run(
        "[...document.querySelectorAll('td input')].slice(0, 2).forEach(box => box.click())");
    browser.photograph("runs");
    browser.press("Compare the ticked runs");
    browser.await("$('iframe') && $('h1').textContent.startsWith('Comparison')");
    awaitReport();
    assertThat(browser.frameText()).contains("comparison of fits");
    browser.photograph("comparison");
  }

  private void awaitReport() throws Exception {
    browser.await("$('iframe')?.ariaBusy === 'false'");
    browser.run("new Promise(done => setTimeout(done, 500))");
  }

  /** The frame here has no sandbox of its own, as when a file is opened in a tab. */
  private void aPluginsPageCannotReachTheToken() throws Exception {
    String run = server.submit(Fixture.NOTE, "command=act", "how=script");
    server.await(run);
    String page = server.post(run + "/link", "").json().path("url").asText() + "page.html";
    String visit =
        "new Promise(done => { onmessage = event => done(event.data);"
            + " document.body.append(Object.assign(document.createElement('iframe'), {src: '%s'})); })";
    assertThat(browser.run(visit.formatted(page)).asText()).isEqualTo("SecurityError");
  }
}
