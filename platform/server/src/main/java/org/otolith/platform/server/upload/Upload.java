package org.otolith.platform.server.upload;

import com.google.common.base.Splitter;
import com.google.common.base.Utf8;
import com.google.common.collect.LinkedListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import com.google.common.io.MoreFiles;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.otolith.platform.host.Folders;
import org.otolith.platform.server.Json;
import org.otolith.platform.server.Refusal;
import org.otolith.platform.server.ServerSettings;
import org.otolith.platform.server.store.Disk;
import org.otolith.platform.server.store.Submission;

/** The files of one request, in a scratch folder. Their names and sizes are not trusted. */
public final class Upload implements Closeable {
  static final int MOST_FILES = 2000;
  private static final int DEEPEST = 32;
  private static final int LONGEST_PART = 200;
  private static final int LONGEST_NAME = 1000;

  private final Path scratch;
  private final Path folder;
  private final long limit;
  private final Fields fields;
  private final ListMultimap<String, String> byField = LinkedListMultimap.create();
  private final NavigableSet<String> names = new TreeSet<>();
  private long bytes;

  /** Starts an upload in a folder, with the fields of the query and a limit in bytes. */
  public Upload(Path parent, Fields fields, long limit) throws IOException {
    scratch = Files.createTempDirectory(parent, "upload");
    folder = Files.createDirectory(scratch.resolve("input"));
    this.fields = fields;
    this.limit = limit;
  }

  public Fields fields() {
    return fields;
  }

  public Path folder() {
    return folder;
  }

  /** Returns the files' names, in order. */
  public List<String> names() {
    return List.copyOf(names);
  }

  /** Adds those files of an earlier run that this upload has not replaced. */
  public void inherit(Path input) throws IOException {
    for (String name : Disk.names(input)) {
      if (!names.contains(name)) {
        claim(name);
      }
    }
    Disk.linkTree(input, folder);
  }

  /** Returns a hash of a request and these files. */
  public String fingerprint(Submission request) throws IOException {
    Hasher hasher = Hashing.sha256().newHasher();
    hasher.putString(Json.text(List.of(request, names)), StandardCharsets.UTF_8);
    for (String name : names) {
      hasher.putBytes(
          MoreFiles.asByteSource(folder.resolve(name)).hash(Hashing.sha256()).asBytes());
    }
    return hasher.hash().toString();
  }

  @Override
  public void close() throws IOException {
    Folders.delete(scratch);
  }

  Path scratch() {
    return scratch;
  }

  long limit() {
    return limit;
  }

  /** Returns the files that came under a field's name. */
  List<String> sentAs(String field) {
    return List.copyOf(byField.get(field));
  }

  /** Keeps a file, unless it is hidden, as those are that some systems add to archives. */
  void add(String field, String written, InputStream content) throws IOException {
    List<String> parts = parts(written);
    if (parts.isEmpty()) {
      throw Refusal.badInput("a file needs a name, not " + Refusal.quote(written));
    }
    if (parts.stream().anyMatch(part -> part.startsWith(".") || part.equals("__MACOSX"))) {
      return;
    }
    String name = String.join("/", parts);
    claim(name);
    byField.put(field, name);
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    bytes += Files.copy(new LimitedStream(content, limit - bytes, excess()), file);
  }

  /** Refuses at once what says that it is too large. */
  void expect(long count, long size) {
    if (count > MOST_FILES) {
      throw Refusal.tooLarge("a submission may hold " + MOST_FILES + " files and folders");
    }
    if (size > limit - bytes) {
      throw Refusal.tooLarge(excess());
    }
  }

  String excess() {
    return "the files come to more than the limit of "
        + limit / ServerSettings.MEGABYTE
        + " MB when unpacked";
  }

  /** Returns the folders and file of a name, or refuses it. */
  static List<String> parts(String written) {
    String slashed = written.replace('\\', '/');
    List<String> parts =
        Splitter.on('/')
            .omitEmptyStrings()
            .splitToStream(slashed)
            .filter(part -> !part.equals("."))
            .toList();
    if (slashed.startsWith("/") || parts.contains("..") || slashed.matches("(?s)[A-Za-z]:.*")) {
      throw Refusal.badInput(
          "the name " + Refusal.quote(written) + " leads outside the submitted files");
    }
    if (parts.size() > DEEPEST
        || written.length() > LONGEST_NAME
        || written
            .codePoints()
            .anyMatch(c -> Character.isISOControl(c) || Character.getType(c) == Character.SURROGATE)
        || parts.stream().anyMatch(part -> Utf8.encodedLength(part) > LONGEST_PART)) {
      throw Refusal.badInput(
          "the name " + Refusal.quote(written) + " is too long, or has control characters");
    }
    return parts;
  }

  private void claim(String name) {
    expect(names.size() + 1L, 0);
    String next = names.ceiling(name + "/");
    boolean taken = names.contains(name) || (next != null && next.startsWith(name + "/"));
    for (int slash = name.indexOf('/'); slash >= 0; slash = name.indexOf('/', slash + 1)) {
      taken |= names.contains(name.substring(0, slash));
    }
    if (taken) {
      throw Refusal.badInput("two of the files or folders have the name " + Refusal.quote(name));
    }
    names.add(name);
  }
}
