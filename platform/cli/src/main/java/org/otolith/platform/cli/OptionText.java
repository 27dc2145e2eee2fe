package org.otolith.platform.cli;

import java.util.Locale;
import org.otolith.api.data.Row;
import org.otolith.api.plugin.Option;
import org.otolith.platform.host.Lease;

/** An option in words. */
final class OptionText {
  private OptionText() {}

  /** Returns what kind of value it takes. */
  static String type(Option option) {
    return switch (option.type()) {
      case SERVICE -> Lease.kind(option.serviceType().orElseThrow());
      case LIST -> "list of " + type(option.children().get(0));
      case MAP -> "map of " + type(option.children().get(0));
      default -> option.type().name().toLowerCase(Locale.ROOT);
    };
  }

  /** Returns its help, with its choices, range and default. */
  static String help(Option option) {
    StringBuilder help = new StringBuilder(option.help());
    Option item = item(option);
    if (!item.choices().isEmpty()) {
      help.append(" One of: ").append(String.join(", ", item.choices())).append('.');
    }
    if (Double.isFinite(item.maximum())) {
      help.append(" At most ").append(Row.format(item.maximum())).append('.');
    }
    if (option.isRequired()) {
      help.append(" Required.");
    }
    option.defaultYaml().ifPresent(value -> help.append(" Default: ").append(value).append('.'));
    option.defaultType().ifPresent(id -> help.append(" Default type: ").append(id).append('.'));
    return help.toString();
  }

  /** Returns what a list or map holds, or else the option itself. */
  static Option item(Option option) {
    boolean holds = option.type() == Option.Type.LIST || option.type() == Option.Type.MAP;
    return holds ? item(option.children().get(0)) : option;
  }
}
