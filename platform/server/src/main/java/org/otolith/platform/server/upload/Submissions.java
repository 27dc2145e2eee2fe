package org.otolith.platform.server.upload;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.base.Strings;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.otolith.api.run.Analysis;
import org.otolith.platform.run.RunRequest;
import org.otolith.platform.server.Json;
import org.otolith.platform.server.Refusal;
import org.otolith.platform.server.plugins.Offer;
import org.otolith.platform.server.store.Submission;

/** Makes a submission of an upload, and refuses at once what can be seen to be wrong with it. */
public final class Submissions {
  private static final List<String> FIELDS =
      List.of(
          "command",
          "model",
          "arguments",
          "data",
          "likelihood",
          "weighting",
          "set",
          "seed",
          "threads",
          "time_limit",
          "name",
          "wait");
  private static final int LONGEST_NAME = 200;

  private final Upload upload;
  private final Fields fields;
  private final Offer offer;

  public Submissions(Upload upload, Offer offer) {
    this.upload = upload;
    this.fields = upload.fields();
    this.offer = offer;
  }

  /** Returns what a request without fields asks for. */
  public static Submission defaults(int timeLimit) {
    int processors = Runtime.getRuntime().availableProcessors();
    return new Submission(
        "fit",
        "",
        List.of(),
        Map.of(),
        null,
        null,
        null,
        List.of(),
        RunRequest.DEFAULT_SEED,
        processors,
        timeLimit);
  }

  /** Returns a submission with the upload's fields in place of its own. */
  public Submission over(Submission base, int longestTime) {
    String id = fields.take("command").orElse(base.command());
    JsonNode command = offer.command(id);
    List<String> arguments = arguments(base, command);
    String name = fields.take("name").orElse(base.name());
    if (name.length() > LONGEST_NAME) {
      throw Refusal.badInput("name may have " + LONGEST_NAME + " characters");
    }
    int processors = Runtime.getRuntime().availableProcessors();
    Submission request =
        new Submission(
            id,
            name,
            arguments,
            options(id.equals(base.command()) ? base.options() : Map.of(), command),
            fields
                .take("data")
                .or(this::sentData)
                .or(() -> Optional.ofNullable(base.data()))
                .filter(path -> !path.isEmpty())
                .orElse(null),
            service("likelihood", "composition-likelihood", base.likelihood()),
            service("weighting", "weighting-scheme", base.weighting()),
            Stream.concat(base.set().stream(), fields.takeAll("set").stream()).toList(),
            fields.takeWhole("seed", Long.MIN_VALUE, Long.MAX_VALUE, base.seed()),
            (int) Math.min(processors, fields.takeWhole("threads", 1, 1024, base.threads())),
            (int)
                fields.takeWhole(
                    "time_limit", 1, longestTime, Math.min(longestTime, base.timeLimit())));
    Stream<String> own =
        command.path("options").valueStream().map(option -> option.path("name").asText());
    fields.finish(Stream.concat(FIELDS.stream(), own).toList());
    return request;
  }

  private List<String> arguments(Submission base, JsonNode command) {
    List<String> given = new ArrayList<>();
    for (String field : List.of("model", "arguments")) {
      List<String> sent = upload.sentAs(field);
      List<String> models = matching(sent, ".*\\.ya?ml");
      given.addAll(models.isEmpty() ? sent : models);
      fields.takeAll(field).forEach(path -> given.add(locate(path)));
    }
    List<String> arguments = given.isEmpty() ? base.arguments() : given;
    JsonNode wanted = command.path("arguments");
    if (arguments.size() > 1 && !wanted.path("several").asBoolean()) {
      throw Refusal.badInput(
          "%s takes one %s, but was given %s"
              .formatted(
                  command.path("id").asText(), wanted.path("label").asText(), arguments.size()));
    }
    return arguments.isEmpty() ? List.of(obviousArgument(command)) : List.copyOf(arguments);
  }

  private String obviousArgument(JsonNode command) {
    List<String> names = upload.names();
    if (names.isEmpty()) {
      throw Refusal.badInput(
          "there are no files; send them as in: curl -F model=@model.yaml -F file=@catch.csv");
    }
    if (names.size() == 1) {
      return names.get(0);
    }
    if (!command.path("reads_models").asBoolean()) {
      return commonFolder(names);
    }
    List<String> candidates = matching(names, ".*\\.ya?ml");
    candidates = candidates.isEmpty() ? matching(names, ".*\\.json") : candidates;
    List<String> usual = matching(candidates, "(.*/)?model\\.ya?ml");
    boolean takesModel =
        command.at("/arguments/label").asText().equals(Analysis.Arguments.MODEL.label());
    if (candidates.size() == 1 || (takesModel && usual.size() == 1)) {
      return candidates.size() == 1 ? candidates.get(0) : usual.get(0);
    }
    throw Refusal.badInput(
        candidates.isEmpty()
            ? "none of the files is a model file; name one in the field model"
            : "say in the field model which file to run: "
                + Refusal.quote(String.join(", ", candidates)));
  }

  /** Finds a file by its bare name when an archive has put it in a folder. */
  private String locate(String path) {
    List<String> ending =
        upload.names().stream().filter(name -> name.endsWith("/" + path)).toList();
    return ending.size() == 1 && !upload.names().contains(path) ? ending.get(0) : path;
  }

  /** Files that are sent as {@code data} are the stock: one workbook, or a folder of tables. */
  private Optional<String> sentData() {
    List<String> sent = upload.sentAs("data");
    if (sent.isEmpty()) {
      return Optional.empty();
    }
    boolean workbook = sent.size() == 1 && !matching(sent, ".*\\.xlsx").isEmpty();
    return Optional.of(workbook ? sent.get(0) : commonFolder(sent));
  }

  private Map<String, String> options(Map<String, String> inherited, JsonNode command) {
    Map<String, String> options = new TreeMap<>(inherited);
    for (JsonNode option : command.path("options")) {
      String name = option.path("name").asText();
      List<String> values = new ArrayList<>(fields.takeAll(Fields.OPTION + name));
      if (!FIELDS.contains(name)) {
        values.addAll(fields.takeAll(name));
        List<String> sent = upload.sentAs(name);
        if (!sent.isEmpty() && option.path("type").asText().equals("path")) {
          values.add(Json.text(sent.size() == 1 ? sent.get(0) : commonFolder(sent)));
        }
      }
      boolean list = option.path("type").asText().equals("list");
      if (values.size() == 1 && (!list || values.get(0).startsWith("["))) {
        options.put(name, values.get(0));
      } else if (!values.isEmpty()) {
        options.put(name, "[" + String.join(", ", values) + "]");
      }
    }
    return options;
  }

  /** An empty value takes away what a rerun would inherit. */
  private @Nullable String service(String field, String type, @Nullable String inherited) {
    Optional<String> given = fields.take(field);
    given.ifPresent(yaml -> offer.checkService(type, yaml));
    return given.isPresent() ? Strings.emptyToNull(given.get()) : inherited;
  }

  private static List<String> matching(List<String> names, String pattern) {
    return names.stream().filter(Pattern.compile("(?is)" + pattern).asMatchPredicate()).toList();
  }

  private static String commonFolder(List<String> names) {
    String shared = names.stream().reduce(Strings::commonPrefix).orElse("");
    return shared.contains("/") ? shared.substring(0, shared.lastIndexOf('/')) : ".";
  }
}
