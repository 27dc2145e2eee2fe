package org.otolith.platform.cli;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.otolith.api.input.YamlText;
import org.otolith.api.plugin.Option;
import org.otolith.platform.run.RunRequest;
import picocli.CommandLine.Model.OptionSpec;

/** An analysis's options as flags. Their values become YAML, and are checked as a file's are. */
final class OptionFlags {
  private OptionFlags() {}

  static OptionSpec declare(Option option) {
    String name = RunRequest.flag(option.name());
    String help = OptionText.help(option);
    if (option.type() == Option.Type.FLAG) {
      return Grammar.flag(name, option.help()).fallbackValue("true").build();
    }
    boolean list = option.type() == Option.Type.LIST;
    Option item = list ? option.children().get(0) : option;
    // The type only tells shell completion to offer files.
    Class<?> type = item.type() == Option.Type.PATH ? File.class : String.class;
    OptionSpec.Builder flag =
        list
            ? Grammar.repeated(name, label(item) + ",...", type, help)
            : Grammar.valued(name, label(item), type, help);
    if (!item.choices().isEmpty()) {
      flag.completionCandidates(item.choices());
    }
    return flag.required(option.isRequired()).build();
  }

  /** Returns the YAML for what was typed after each use of an option's flag. */
  static String yaml(Option option, OptionSpec matched) {
    List<String> typed = matched.originalStringValues();
    if (option.type() == Option.Type.FLAG) {
      return Boolean.toString(typed.isEmpty() || !typed.get(0).equalsIgnoreCase("false"));
    }
    if (option.type() != Option.Type.LIST) {
      return scalar(option, typed.get(0));
    }
    Option item = option.children().get(0);
    StringJoiner items = new StringJoiner(", ", "[", "]");
    for (String text : typed) {
      boolean whole = item.type() == Option.Type.PATH && new File(text).exists();
      for (String part : whole ? List.of(text) : split(text)) {
        items.add(scalar(item, part));
      }
    }
    return items.toString();
  }

  /** Splits at the commas outside brackets, so that {@code q[1986,4]} stays whole. */
  private static List<String> split(String text) {
    List<String> parts = new ArrayList<>();
    int depth = 0;
    int start = 0;
    for (int i = 0; i < text.length(); i++) {
      switch (text.charAt(i)) {
        case '[', '{' -> depth++;
        case ']', '}' -> depth--;
        case ',' -> {
          if (depth == 0) {
            parts.add(text.substring(start, i).strip());
            start = i + 1;
          }
        }
        default -> {}
      }
    }
    parts.add(text.substring(start).strip());
    return parts;
  }

  private static String scalar(Option option, String text) {
    return switch (option.type()) {
      case TEXT, PATH, CHOICE -> YamlText.quoted(text);
      default -> text;
    };
  }

  private static String label(Option option) {
    return switch (option.type()) {
      case INTEGER -> "N";
      case SERVICE -> "ID";
      case NUMBER, TEXT, CHOICE, PATH -> option.type().name();
      default -> "YAML";
    };
  }
}
