package org.otolith.bundles.lowestoft;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.otolith.api.data.Row;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;
import org.otolith.api.input.TextFile;

/** Walks through the lines of a Lowestoft file that follow its title. */
final class Lines {
  static final int MOST_YEARS = 1000;
  static final Span NO_AGES = new Span(-1, -1);
  private static final int MEGABYTES = 20;
  private static final int LAST_YEAR = 9999;
  private static final int OLDEST_AGE = 200;
  private static final int LONGEST_LINE = 100_000;
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?+(\\d++\\.?+\\d*+|\\.\\d++)([eE][-+]?+\\d++)?+");
  private static final Pattern GROUPED = Pattern.compile("-?[1-9]\\d{0,2}(,\\d{3}){1,5}(\\.\\d*)?");
  private static final Pattern WORD = Pattern.compile("[^\\s;\"\u00a0]+");
  private static final Set<String> MISSING = Set.of("na", "nan", "n/a", "#n/a");

  private final String file;
  private final List<String> lines;
  private final boolean encodingGuessed;
  private final boolean commaSeparated;
  private final boolean decimalComma;
  private int next = 1;
  private int current = 1;
  private int rowsCut;

  Lines(Path path) {
    file = path.toString();
    TextFile text = TextFile.read(path, MEGABYTES);
    encodingGuessed = text.encodingGuessed();
    lines = text.text().lines().toList();
    // A title may run over several lines. The line of codes after it cannot be trusted.
    while (next < lines.size() && !startsWithNumber(lines.get(next))) {
      next++;
    }
    next++;
    List<String> body = lines.subList(Math.min(next, lines.size()), lines.size());
    List<String> numeric = body.stream().filter(Lines::startsWithNumber).toList();
    commaSeparated = !numeric.isEmpty() && uncommented(numeric.get(0)).contains(",");
    decimalComma = !commaSeparated && hasDecimalCommas(numeric);
  }

  /** Returns the place of the line that was read last. */
  Location place() {
    return new Location(file, current);
  }

  InputException refusal(String cause) {
    return new InputException(place(), cause);
  }

  /** Returns whether only blank lines and comments are left. */
  boolean atEnd() {
    return following(next) >= lines.size();
  }

  /** Returns whether the next line holds values, as a name does not. */
  boolean atValues() {
    if (atEnd()) {
      return false;
    }
    List<String> words = words(lines.get(following(next)));
    return isValue(words.get(0));
  }

  /** Reads a line of text. It may look like a comment, if a line of numbers follows. */
  String name() {
    int line = following(next);
    if (atValues() && words(lines.get(line)).size() > 1) {
      int comment = line - 1;
      while (comment >= next && !lines.get(comment).contains("#")) {
        comment--;
      }
      line = comment >= next && isYears(lines.get(line)) ? comment : line;
    }
    next = line + 1;
    current = next;
    return lines.get(line).replace('"', ' ').strip();
  }

  /** Returns whether the line that was read last is a row of numbers. */
  boolean wasRow() {
    List<String> words = words(lines.get(current - 1));
    return words.size() > 1 && words.stream().allMatch(this::isValue);
  }

  /** Reads a line that starts with some numbers, NaN where they are NA, and ignores the rest. */
  double[] numbers(int count, String what) {
    if (atEnd()) {
      current = lines.size();
      throw refusal("the file ends where it should give " + what);
    }
    next = following(next) + 1;
    current = next;
    List<String> words = words(lines.get(current - 1));
    double[] numbers = new double[count];
    for (int i = 0; i < Math.min(count, words.size()); i++) {
      numbers[i] = number(words.get(i), what);
    }
    if (words.size() < count) {
      throw refusal("expected " + count + " numbers for " + what + ", but found " + words.size());
    }
    return numbers;
  }

  /** Reads one year's values. Surplus columns are dropped, as SAM drops them. */
  double[] row(int count, int year) {
    double[] numbers = numbers(count, "the values of " + year);
    List<String> words = words(lines.get(current - 1));
    if (words.size() > count && isValue(words.get(count))) {
      if (numbers[0] == year && year > OLDEST_AGE) {
        throw refusal("this row starts with its year, but the format has no labels; remove them");
      }
      rowsCut++;
    }
    return numbers;
  }

  Span years() {
    Span years = span("year", 0, LAST_YEAR);
    if (years.count() > MOST_YEARS) {
      throw refusal("the years " + years + " are over the limit of " + MOST_YEARS + " years");
    }
    return years;
  }

  Span ages(boolean mayBeNone) {
    Span ages = span("age", mayBeNone ? -1 : 0, OLDEST_AGE);
    if (ages.first() < 0 && !ages.equals(NO_AGES)) {
      throw refusal("an index without ages has the ages -1 -1, not " + ages);
    }
    return ages;
  }

  void noteReading(List<String> notes) {
    if (encodingGuessed) {
      notes.add(file + ": " + TextFile.GUESS);
    }
    if (rowsCut > 0) {
      notes.add(
          (file + ": " + rowsCut + " rows have more columns than ages; ")
              + "the surplus is dropped, not added to the plus group");
    }
  }

  private Span span(String what, int lowest, int highest) {
    double[] ends = numbers(2, "the first and last " + what);
    if (!(ends[0] >= lowest && ends[0] <= ends[1] && ends[1] <= highest)
        || ends[0] % 1 != 0
        || ends[1] % 1 != 0) {
      throw refusal(
          ("the first and last " + what + " must be whole numbers from 0 to " + highest)
              + (", in order, not " + Row.format(ends[0]) + " and " + Row.format(ends[1])));
    }
    return new Span((int) ends[0], (int) ends[1]);
  }

  private double number(String word, String what) {
    if (MISSING.contains(word.toLowerCase(Locale.ROOT))) {
      return Double.NaN;
    }
    double number = isValue(word) ? Double.parseDouble(plain(word)) : Double.NaN;
    if (!Double.isFinite(number)) {
      String shown = word.substring(0, Math.min(word.length(), 40)).replaceAll("\\p{Cc}", "?");
      String hint = word.contains(",") ? "; write decimal points, and no thousands separators" : "";
      throw refusal("'" + shown + "' is not a number, in " + what + hint);
    }
    return number;
  }

  private boolean isValue(String word) {
    return NUMBER.matcher(plain(word)).matches() || MISSING.contains(word.toLowerCase(Locale.ROOT));
  }

  /** Rewrites a decimal comma, a typeset minus and Fortran's exponent D. */
  private String plain(String word) {
    String plain = word.replace('\u2212', '-').replace('D', 'E').replace('d', 'e');
    return decimalComma ? plain.replace(',', '.') : plain;
  }

  private boolean isYears(String line) {
    List<String> words = words(line);
    return words.size() == 2 && words.stream().allMatch(word -> word.matches("\\d+"));
  }

  private int following(int start) {
    int line = start;
    while (line < lines.size() && words(lines.get(line)).isEmpty()) {
      line++;
    }
    return line;
  }

  private List<String> words(String line) {
    return split(commaSeparated ? line.replace(',', ' ') : line);
  }

  private static List<String> split(String line) {
    return line.isEmpty()
        ? List.of()
        : WORD.matcher(uncommented(line)).results().map(word -> word.group()).toList();
  }

  private static String uncommented(String line) {
    String text = line.substring(0, Math.min(line.length(), LONGEST_LINE)).replace("#N/A", "NA");
    return text.contains("#") ? text.substring(0, text.indexOf('#')) : text;
  }

  private static boolean startsWithNumber(String line) {
    List<String> words = split(line.replace(',', ' '));
    return !words.isEmpty() && NUMBER.matcher(words.get(0)).matches();
  }

  /** Commas are decimal if there are no points, and some comma cannot be setting off thousands. */
  private static boolean hasDecimalCommas(List<String> lines) {
    return lines.stream().noneMatch(line -> uncommented(line).contains("."))
        && lines.stream()
            .flatMap(line -> split(line).stream())
            .anyMatch(word -> word.contains(",") && !GROUPED.matcher(word).matches());
  }
}
