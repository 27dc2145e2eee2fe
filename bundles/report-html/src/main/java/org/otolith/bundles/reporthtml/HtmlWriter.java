package org.otolith.bundles.reporthtml;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.event.Event;
import org.otolith.api.plugin.Description;
import org.otolith.api.report.ReportWriter;

/** Writes {@code report.html}, and each of its figures under {@code figures}. */
@Component
public final class HtmlWriter implements ReportWriter {
  @Override
  public Description description() {
    return Description.of(
        "html", "Writes report.html, which works offline, and each figure as an SVG file.");
  }

  @Override
  public void write(Event.RunFinished run, Path folder) throws IOException {
    Page page = new Page();
    try (Writer out = new Utf8Writer(Files.newOutputStream(folder.resolve("report.html")))) {
      page.render(run, out);
    }
    if (!page.figures().isEmpty()) {
      Path figures = Files.createDirectories(folder.resolve("figures"));
      for (Map.Entry<String, String> figure : page.figures().entrySet()) {
        // Unlike Files.writeString, getBytes accepts a name with half a surrogate pair.
        Files.write(figures.resolve(figure.getKey() + ".svg"), figure.getValue().getBytes(UTF_8));
      }
    }
  }
}
