package org.otolith.bundles.reportfiles;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.event.Event;
import org.otolith.api.plugin.Description;
import org.otolith.api.report.ReportWriter;

/** Writes {@code result.json}. */
@Component
public final class JsonWriter implements ReportWriter {
  @Override
  public Description description() {
    return Description.of(
        "json", "Writes result.json: convergence, the objective, warnings and provenance.");
  }

  @Override
  public void write(Event.RunFinished run, Path folder) throws IOException {
    try (Writer out = Files.newBufferedWriter(folder.resolve("result.json"));
        JsonGenerator json = new JsonFactory().createGenerator(out)) {
      write(json.useDefaultPrettyPrinter(), ResultTree.of(run));
      json.writeRaw('\n');
    }
  }

  /** JSON has no NaN or infinity, so those are null. */
  private static void write(JsonGenerator json, @Nullable Object value) throws IOException {
    if (value instanceof Map<?, ?> map) {
      json.writeStartObject();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        json.writeFieldName(String.valueOf(entry.getKey()));
        write(json, entry.getValue());
      }
      json.writeEndObject();
    } else if (value instanceof Iterable<?> items && !(value instanceof Path)) {
      json.writeStartArray();
      for (Object item : items) {
        write(json, item);
      }
      json.writeEndArray();
    } else if (value instanceof double[] numbers) {
      json.writeStartArray();
      for (double number : numbers) {
        write(json, number);
      }
      json.writeEndArray();
    } else if (value == null || (value instanceof Number n && !Double.isFinite(n.doubleValue()))) {
      json.writeNull();
    } else if (value instanceof Number) {
      json.writeNumber(value.toString());
    } else if (value instanceof Boolean flag) {
      json.writeBoolean(flag);
    } else if (value instanceof Enum<?> constant) {
      json.writeString(constant.name().toLowerCase(Locale.ROOT));
    } else {
      json.writeString(value.toString());
    }
  }
}
