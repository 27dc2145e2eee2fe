package org.otolith.platform.server.upload;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.base.Splitter;
import com.google.common.base.Throwables;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.eclipse.jetty.http.MultiPart;
import org.eclipse.jetty.http.MultiPartConfig;
import org.eclipse.jetty.http.MultiPartFormData;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.util.Attributes;
import org.otolith.platform.server.Json;
import org.otolith.platform.server.Refusal;
import org.otolith.platform.server.ServerSettings;
import org.otolith.platform.server.store.Disk;

/** Reads a request's body into an upload, whichever of the accepted types it has. */
public final class Bodies {
  private static final long MOST_TEXT = 10 * ServerSettings.MEGABYTE;
  private static final int MOST_IN_MEMORY = 128 * 1024;

  private Bodies() {}

  public static void read(String contentType, InputStream body, Upload upload) throws IOException {
    BufferedInputStream in = new BufferedInputStream(body);
    in.mark(2);
    int first = in.read();
    int second = in.read();
    in.reset();
    String type = contentType.replaceFirst("(?s);.*", "").strip().toLowerCase(Locale.ROOT);
    // Unless told otherwise, curl calls anything a form.
    boolean packed = (first == 'P' && second == 'K') || (first == 0x1f && second == 0x8b);
    if (first < 0) {
      return;
    }
    if (type.equals("multipart/form-data")) {
      multipart(contentType, in, upload);
    } else if (packed || type.matches("application/(x-)?(zip|gzip|tar|zip-compressed)")) {
      Archives.unpack("file", in, upload);
    } else if (type.equals("application/json") || first == '{') {
      json(text(in), upload);
    } else if (type.equals("application/x-www-form-urlencoded")) {
      form(text(in), upload.fields());
    } else {
      throw new Refusal(
          415,
          "unsupported_type",
          "send multipart/form-data, a form, JSON, or a zip or tar archive");
    }
  }

  /** Adds the fields of a query or a form. */
  public static void form(String encoded, Fields fields) {
    for (String pair : Splitter.on('&').omitEmptyStrings().split(encoded)) {
      List<String> sides = Splitter.on('=').limit(2).splitToList(pair);
      try {
        fields.add(
            URLDecoder.decode(sides.get(0), StandardCharsets.UTF_8),
            sides.size() < 2 ? "" : URLDecoder.decode(sides.get(1), StandardCharsets.UTF_8));
      } catch (IllegalArgumentException e) {
        throw Refusal.badInput(Refusal.quote(pair) + " is not properly percent-encoded");
      }
    }
  }

  private static String text(InputStream in) throws IOException {
    String complaint = "JSON or a form may have 10 MB; send larger files as multipart/form-data";
    return new String(
        new LimitedStream(in, MOST_TEXT, complaint).readAllBytes(), StandardCharsets.UTF_8);
  }

  private static void json(String text, Upload upload) throws IOException {
    JsonNode root;
    try {
      root = Json.MAPPER.readTree(text);
    } catch (JsonProcessingException e) {
      throw Refusal.badInput("the body is not JSON: " + e.getOriginalMessage());
    }
    for (Map.Entry<String, JsonNode> field : properties(root, "the body")) {
      switch (field.getKey()) {
        case "files" -> {
          for (Map.Entry<String, JsonNode> file : properties(field.getValue(), "files")) {
            if (!file.getValue().isTextual()) {
              throw Refusal.badInput("files must give the text of " + Refusal.quote(file.getKey()));
            }
            byte[] content = file.getValue().asText().getBytes(StandardCharsets.UTF_8);
            upload.add("file", file.getKey(), new ByteArrayInputStream(content));
          }
        }
        case "options" ->
            properties(field.getValue(), "options")
                .forEach(
                    option ->
                        upload.fields().add(Fields.OPTION + option.getKey(), option.getValue()));
        default -> upload.fields().add(field.getKey(), field.getValue());
      }
    }
  }

  private static Set<Map.Entry<String, JsonNode>> properties(JsonNode node, String name) {
    if (!node.isObject()) {
      throw Refusal.badInput(name + " must be a JSON object");
    }
    return node.properties();
  }

  private static void multipart(String contentType, InputStream in, Upload upload)
      throws IOException {
    try (MultiPartFormData.Parts parts = parse(contentType, in, upload)) {
      for (MultiPart.Part part : parts) {
        String field = Objects.toString(part.getName(), "");
        String name = part.getFileName();
        try (InputStream content = Content.Source.asInputStream(part.getContentSource())) {
          if (name == null) {
            upload.fields().add(field, text(content));
          } else if (Archives.isArchive(name)) {
            Archives.unpack(field, content, upload);
          } else if (!name.isEmpty() || part.getLength() != 0) {
            upload.add(field, name, content);
          }
        }
      }
    }
  }

  private static MultiPartFormData.Parts parse(String contentType, InputStream in, Upload upload)
      throws IOException {
    MultiPartConfig config =
        new MultiPartConfig.Builder()
            .location(upload.scratch())
            .maxParts(Upload.MOST_FILES)
            .maxSize(-1)
            .maxPartSize(-1)
            .maxMemoryPartSize(MOST_IN_MEMORY)
            .useFilesForPartsWithoutFileName(true)
            .build();
    try {
      return MultiPartFormData.getParts(
          Content.Source.from(in), new Attributes.Mapped(), contentType, config);
    } catch (RuntimeException e) {
      for (Throwable cause : Throwables.getCausalChain(e)) {
        Throwables.throwIfInstanceOf(cause, Refusal.class);
      }
      if (Disk.isFull(upload.scratch(), e)) {
        throw new IOException(e);
      }
      throw Refusal.badInput(
          "the multipart body cannot be read: " + Throwables.getRootCause(e).getMessage());
    }
  }
}
