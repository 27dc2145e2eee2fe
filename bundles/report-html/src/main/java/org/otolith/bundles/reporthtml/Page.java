package org.otolith.bundles.reporthtml;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.samskivert.mustache.Mustache;
import com.samskivert.mustache.MustacheException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.otolith.api.event.Event;
import org.otolith.api.report.Block;
import org.otolith.api.report.Column;
import org.otolith.api.report.Figure;
import org.otolith.api.report.ReportTable;
import org.otolith.api.report.Section;
import org.otolith.api.result.RunResult;
import org.otolith.bundles.reporthtml.chart.Chart;
import org.otolith.bundles.reporthtml.fit.FitSections;
import org.otolith.bundles.reporthtml.text.Markup;

/**
 * Fills the page's template. It sees only maps, lists and text, and escapes everything but our own
 * style sheet and script, and the SVG, which escapes its text as it is drawn.
 */
final class Page implements Mustache.Escaper, Mustache.Formatter {
  private final Map<String, String> figures = new LinkedHashMap<>();
  private int tables;

  void render(Event.RunFinished run, Writer out) throws IOException {
    RunResult result = run.result();
    List<Section> all = new ArrayList<>(result.sections());
    if (result.fit().isPresent()) {
      all = FitSections.of(result.fit().get(), all);
    }
    all.add(software(run));
    List<Object> sections = new ArrayList<>();
    for (Section section : all) {
      if (!section.blocks().isEmpty()) {
        sections.add(view(section, sections.size() + 1));
      }
    }
    String script = resource("sort.js");
    Map<String, Object> page = new HashMap<>(Verdict.view(result));
    page.put("title", result.title());
    page.put("command", run.command());
    page.put("sections", sections);
    page.put("style", resource("report.css"));
    page.put("script", script);
    page.put("scriptHash", hash(script));
    Mustache.Compiler compiler =
        Mustache.compiler().withEscaper(this).withFormatter(this).emptyStringIsFalse(true);
    try {
      compiler.compile(resource("report.mustache")).execute(page, out);
    } catch (MustacheException e) {
      if (e.getCause() instanceof IOException unwritten) {
        throw unwritten;
      }
      throw e;
    }
  }

  /** Returns the SVG of each figure that has been rendered, by the name of its file. */
  Map<String, String> figures() {
    return figures;
  }

  @Override
  public String escape(String text) {
    return Markup.escape(text);
  }

  /** The template formats even a map to see whether it is empty, and one may hold a whole table. */
  @Override
  public CharSequence format(Object value) {
    return value instanceof Map<?, ?> ? "a map" : value.toString();
  }

  private Map<String, Object> view(Section section, int number) {
    List<Object> blocks = new ArrayList<>();
    for (Block block : section.blocks()) {
      blocks.add(view(block));
    }
    return Map.of("number", Integer.toString(number), "title", section.title(), "blocks", blocks);
  }

  /** Returns a map in which one kind of block is present, and the others are false. */
  private Map<String, Object> view(Block block) {
    Map<String, Object> view = new HashMap<>();
    view.put("paragraph", block instanceof Block.Paragraph paragraph ? paragraph.text() : "");
    view.put("heading", block instanceof Block.Heading heading ? heading.text() : "");
    view.put("list", block instanceof Block.Items list ? Map.of("items", list.items()) : "");
    view.put("figure", block instanceof Figure figure ? draw(figure) : "");
    view.put(
        "table",
        block instanceof ReportTable table
            ? Tables.view(table, table.folded() ? 0 : ++tables)
            : "");
    return view;
  }

  private Map<String, Object> draw(Figure figure) {
    String file = figure.id();
    for (int copy = 2; figures.containsKey(file); copy++) {
      file = figure.id() + "-" + copy;
    }
    String svg = Chart.svg(figure);
    figures.put(file, svg);
    return Map.of(
        "file",
        file,
        "svg",
        svg,
        "number",
        Integer.toString(figures.size()),
        "caption",
        figure.caption(),
        "half",
        figure.shape() == Figure.Shape.HALF);
  }

  private static Section software(Event.RunFinished run) {
    ReportTable.Builder table =
        ReportTable.builder("Installed bundles", Column.text("Bundle"), Column.text("Version"));
    for (Map.Entry<String, String> bundle : new TreeMap<>(run.bundles()).entrySet()) {
      table.row(bundle.getKey(), bundle.getValue());
    }
    String text =
        "Made by otolith "
            + run.command()
            + " with the seed "
            + run.seed()
            + ". The numbers are in result.json and the CSV files beside this report.";
    return Section.of("About this run", new Block.Paragraph(text), table.folded().build());
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
      // A browser hashes the script after making its line ends plain.
      return new String(in.readAllBytes(), UTF_8).replace("\r", "");
    }
  }

  /** The page's security policy lets only the script with this hash run. */
  private static String hash(String script) {
    try {
      byte[] digest = MessageDigest.getInstance("SHA-256").digest(script.getBytes(UTF_8));
      return Base64.getEncoder().encodeToString(digest);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java platform has SHA-256", e);
    }
  }
}
