package org.otolith.platform.input.sheets;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.otolith.api.data.TableLayout;
import org.otolith.platform.input.text.ClassLabel;
import org.otolith.platform.input.text.Spelling;

/** Recognises a layout's columns under the headings that people give them. */
public final class Headings {
  /** What each of a layout's columns adds to a line's {@link #score}. */
  static final int KNOWN = 1_000_000;

  /** An optional word for an age, a length or a year, and then its class. */
  public static final Pattern NUMBERED =
      Pattern.compile("(age|a|length|len|l|year|y|x|)(?:(?<=age|length)s)?[ _.-]?([0-9>\u2265].*)");

  private static final Pattern CLASS = Pattern.compile("[0-9][0-9.,]*(\\+|-[0-9.,]+)?");
  private static final Set<String> PERCENT = Set.of("percent", "percentage", "pct", "%");

  private final Set<String> known = new LinkedHashSet<>();
  private final List<String> values;

  public Headings(TableLayout layout) {
    values = layout.values();
    known.addAll(layout.keys());
    known.addAll(layout.values());
    known.addAll(layout.details());
    known.addAll(layout.texts());
  }

  public Set<String> known() {
    return known;
  }

  /** Returns the column under a heading such as {@code Catch weight (kg)}, if it is known. */
  public Optional<String> column(String heading) {
    if (known.contains(heading)) {
      return Optional.of(heading);
    }
    int unit = Math.max(heading.indexOf('('), heading.indexOf('['));
    String name = unit > 0 ? heading.substring(0, unit) : heading;
    name = Spelling.plain(name.length() > 1 ? name.replace("%", "") : name).replace('.', '_');
    name = PERCENT.contains(name) && !known.contains(name) ? "proportion" : name;
    return known.contains(name) ? Optional.of(name) : Optional.empty();
  }

  /** Returns whether the column under a heading holds the table's values. */
  boolean isValue(String heading) {
    return column(heading).map(values::contains).orElseGet(() -> isNumbered(heading));
  }

  public static boolean saysPercent(String heading) {
    return heading.contains("%") || PERCENT.contains(Spelling.plain(heading));
  }

  /** Returns how much a line looks like the header: by known columns, and then by words. */
  long score(List<?> cells) {
    Set<String> found = new HashSet<>();
    int words = 0;
    for (Object cell : cells) {
      if (cell instanceof String text && !text.isEmpty() && Character.isLetter(text.charAt(0))) {
        words++;
        column(text).ifPresent(found::add);
      }
    }
    return (long) found.size() * KNOWN + Math.min(words, KNOWN - 1);
  }

  /** Returns whether a heading could be that of an age, a length or a year. */
  public static boolean isNumbered(String heading) {
    Matcher parts = NUMBERED.matcher(heading.toLowerCase(Locale.ROOT));
    return parts.matches() && CLASS.matcher(ClassLabel.plain(parts.group(2))).matches();
  }
}
