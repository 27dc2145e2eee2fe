package org.otolith.platform.input.settings;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import org.otolith.api.data.Row;
import org.otolith.api.input.InputException;
import org.otolith.api.plugin.Option;
import org.otolith.platform.input.settings.Node.Scalar;
import org.otolith.platform.input.text.Numbers;
import org.otolith.platform.input.text.Spelling;

/** Gives a scalar the type that its option asks for. */
final class Scalars {
  private Scalars() {}

  /** Returns the value, or throws an {@link InputException} that names it by its path. */
  static Object convert(Node node, Option option, String path) {
    if (!(node instanceof Scalar scalar)) {
      String found = node instanceof Node.Sequence ? "a list" : "a mapping";
      throw new InputException(node.location(), path + " takes a single value, not " + found);
    }
    String text = scalar.text().strip();
    return switch (option.type()) {
      case NUMBER -> number(scalar, option, path);
      case INTEGER -> integer(scalar, option, path);
      case FLAG -> flag(scalar, path);
      case PATH -> file(scalar, path);
      case CHOICE -> {
        for (String choice : option.choices()) {
          if (choice.equalsIgnoreCase(text)) {
            yield choice;
          }
        }
        String choices = "one of " + String.join(", ", option.choices());
        throw refuse(scalar, path, choices, Spelling.suggestion(text, option.choices()));
      }
      default -> text;
    };
  }

  private static double number(Scalar scalar, Option option, String path) {
    String text = scalar.text().strip().replace('\u2212', '-');
    double number = Numbers.plain(text);
    if (!Double.isFinite(number)) {
      String hint = text.contains(",") ? "; write a decimal point, and no separators" : "";
      throw refuse(scalar, path, "a number", hint);
    }
    if (number < option.minimum() || number > option.maximum()) {
      throw refuse(scalar, path, range(option), "");
    }
    return number;
  }

  private static int integer(Scalar scalar, Option option, String path) {
    double number = number(scalar, option, path);
    if (number != (int) number) {
      String size = number == Math.rint(number) ? " up to " + Integer.MAX_VALUE + " in size" : "";
      throw refuse(scalar, path, "a whole number" + size, "");
    }
    return (int) number;
  }

  private static boolean flag(Scalar scalar, String path) {
    return switch (scalar.text().strip().toLowerCase(Locale.ROOT)) {
      case "true", "yes", "on" -> true;
      case "false", "no", "off" -> false;
      default -> throw refuse(scalar, path, "true or false", "");
    };
  }

  private static BoundSettings.File file(Scalar scalar, String path) {
    try {
      // A file written on Windows should serve everywhere.
      Path resolved =
          Mirror.locate(scalar.source().folder().resolve(scalar.text().replace('\\', '/')));
      boolean here = resolved.endsWith(".") && resolved.getParent() != null;
      return new BoundSettings.File(
          scalar.text(), here ? Objects.requireNonNull(resolved.getParent()) : resolved);
    } catch (InvalidPathException e) {
      throw refuse(scalar, path, "a path", ": " + e.getReason());
    }
  }

  private static String range(Option option) {
    String lowest =
        option.minimum() == Double.MIN_VALUE
            ? "above 0"
            : "at least " + Row.format(option.minimum());
    String highest = "at most " + Row.format(option.maximum());
    if (Double.isInfinite(option.maximum())) {
      return lowest;
    }
    return Double.isInfinite(option.minimum()) ? highest : lowest + " and " + highest;
  }

  private static InputException refuse(Scalar scalar, String path, String wanted, String hint) {
    return new InputException(
        scalar.location(),
        path + " must be " + wanted + ", not " + Spelling.quote(scalar.text()) + hint);
  }
}
