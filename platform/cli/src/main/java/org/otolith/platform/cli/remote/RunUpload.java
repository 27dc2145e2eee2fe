package org.otolith.platform.cli.remote;

import com.google.common.collect.LinkedListMultimap;
import com.google.common.collect.ListMultimap;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;
import org.otolith.api.plugin.Option;
import org.otolith.api.run.Analysis;
import org.otolith.platform.host.Folders;
import org.otolith.platform.run.RunRequest;
import org.otolith.platform.run.commands.Commands;

/** A request as a server takes it: fields, and an archive within which all their paths stay. */
public final class RunUpload {
  private static final Path HERE = Path.of("");

  private final Inputs inputs;

  /** A path can be written only when the root of all of them is known. */
  private final ListMultimap<String, Supplier<String>> fields = LinkedListMultimap.create();

  /**
   * Finds a request's files.
   *
   * @throws InputException if one that the command line names is missing
   */
  public RunUpload(Analysis command, RunRequest request, boolean withThreads) throws IOException {
    inputs = new Inputs(request.data() != null);
    put("command", request.command());
    for (String file : request.files()) {
      putPath("arguments", file, !Commands.readsModels(command));
    }
    if (request.data() != null) {
      putPath("data", request.data(), false);
    }
    put("likelihood", request.likelihood());
    put("weighting", request.weighting());
    put("seed", Long.toString(request.seed()));
    put("threads", withThreads ? Integer.toString(request.threads()) : null);
    for (String set : request.sets()) {
      int value = set.indexOf('=') + 1;
      String key = set.substring(0, Math.max(0, value - 1));
      putYaml("set", set.substring(0, value), set.substring(value), key, Inputs::isPath);
    }
    for (Option option : command.description().options()) {
      String yaml = request.options().get(option.name());
      if (yaml != null) {
        Option.Type type =
            (option.type() == Option.Type.LIST ? option.children().get(0) : option).type();
        Predicate<Mention> isPath =
            mention ->
                type == Option.Type.PATH || (type != Option.Type.TEXT && Inputs.isPath(mention));
        putYaml("option." + option.name(), "", yaml, option.name(), isPath);
      }
    }
  }

  byte[] multipart(String boundary) throws IOException {
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    String heading = "--" + boundary + "\r\nContent-Disposition: form-data; name=";
    for (Map.Entry<String, Supplier<String>> field : fields.entries()) {
      write(heading + "\"" + field.getKey() + "\"\r\n\r\n" + field.getValue().get() + "\r\n", body);
    }
    write(heading + "\"file\"; filename=\"input.zip\"\r\n\r\n", body);
    try (ZipOutputStream zip = new ZipOutputStream(body)) {
      Path root = inputs.root();
      for (Path file : inputs.files()) {
        zip.putNextEntry(new ZipEntry(name(root, file)));
        pack(file, root, zip);
      }
    }
    write("\r\n--" + boundary + "--\r\n", body);
    return body.toByteArray();
  }

  /** Sends a file as it is, unless a path in it is absolute or passes above the root. */
  private void pack(Path file, Path root, OutputStream zip) throws IOException {
    Inputs.Text text = inputs.text(file).orElse(new Inputs.Text("", List.of()));
    Path folder = Folders.parent(file);
    List<Mention> astray = new ArrayList<>();
    for (Mention mention : text.mentions()) {
      Path path = root.relativize(folder).resolve(mention.written().replace('\\', '/')).normalize();
      if (path.isAbsolute() || path.startsWith("..")) {
        astray.add(mention);
      }
    }
    if (astray.isEmpty()) {
      Files.copy(file, zip);
    } else {
      write(Mention.rewrite(text.yaml(), astray, target -> name(folder, target)), zip);
    }
  }

  private void put(String field, @Nullable String value) {
    if (value != null) {
      fields.put(field, () -> value);
    }
  }

  private void putPath(String field, String written, boolean foreign) throws IOException {
    if (written.matches("run:[0-9]+(/.*)?")) {
      put(field, written);
      return;
    }
    Path path = Path.of(written).toAbsolutePath().normalize();
    if (!Files.exists(path)) {
      throw new InputException(new Location(written, 0), "there is no such file or folder");
    }
    if (foreign) {
      inputs.addForeign(path);
    } else {
      inputs.add(path);
    }
    fields.put(field, () -> name(inputs.root(), path));
  }

  private void putYaml(
      String field, String prefix, String yaml, String key, Predicate<Mention> isPath)
      throws IOException {
    List<Mention> mentions = Mention.in(yaml, key, HERE).stream().filter(isPath).toList();
    for (Mention mention : mentions) {
      inputs.add(mention.target());
    }
    fields.put(
        field,
        () -> prefix + Mention.rewrite(yaml, mentions, target -> name(inputs.root(), target)));
  }

  private static String name(Path from, Path to) {
    return from.equals(to) ? "." : from.relativize(to).toString().replace(File.separatorChar, '/');
  }

  private static void write(String text, OutputStream out) throws IOException {
    out.write(text.getBytes(StandardCharsets.UTF_8));
  }
}
