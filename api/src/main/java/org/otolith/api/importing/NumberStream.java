package org.otolith.api.importing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;
import org.otolith.api.input.TextFile;

/**
 * A file as AD Model Builder's programs read it: values parted by white space, where {@code #}
 * starts a comment. Each method is told what it reads, so that a refusal can say so.
 */
public final class NumberStream {
  private static final int MEGABYTES = 20;
  private static final double LARGEST = 1e30;
  private static final Pattern WORD = Pattern.compile("[^\\s\\p{Z}]++");
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?+(\\d++\\.?+\\d*+|\\.\\d++)([eE][-+]?+\\d++)?+");

  private final String file;
  private final List<String> lines;
  private List<String> words = List.of();
  private int linesRead;
  private int wordsRead;
  private int current;

  /** Opens a file of at most 20 MB, or throws an {@link InputException}. */
  public NumberStream(Path path) {
    file = path.toString();
    lines = TextFile.read(path, MEGABYTES).text().lines().toList();
  }

  /** Returns the readable files at a path, down to some depth, whose name and text pass a test. */
  public static List<Path> find(Path path, int depth, Pattern name, Predicate<String> test) {
    try (Stream<Path> paths = Files.isDirectory(path) ? Files.list(path) : Stream.empty()) {
      List<Path> inside =
          paths
              .filter(each -> !String.valueOf(each.getFileName()).startsWith("."))
              .sorted()
              .toList();
      Stream<Path> named =
          inside.stream()
              .filter(each -> name.matcher(String.valueOf(each.getFileName())).matches());
      List<Path> found =
          Stream.concat(Stream.of(path), named).filter(each -> passes(each, test)).toList();
      return found.isEmpty() && depth > 1
          ? inside.stream()
              .filter(Files::isDirectory)
              .flatMap(each -> find(each, depth - 1, name, test).stream())
              .toList()
          : found;
    } catch (IOException e) {
      return List.of();
    }
  }

  /** Returns every line, comments included. */
  public List<String> lines() {
    return lines;
  }

  /** Returns the place of the value that was read last. */
  public Location location() {
    return new Location(file, current);
  }

  /** Returns a refusal of the value that was read last. */
  public InputException refusal(String cause) {
    return new InputException(location(), cause);
  }

  /**
   * Returns the values of the next line that has any unread, without reading them; none at the end.
   */
  public List<String> ahead() {
    while (wordsRead == words.size() && linesRead < lines.size()) {
      String line = lines.get(linesRead++);
      int comment = line.indexOf('#');
      words =
          WORD.matcher(comment < 0 ? line : line.substring(0, comment))
              .results()
              .map(MatchResult::group)
              .toList();
      wordsRead = 0;
    }
    return words.subList(wordsRead, words.size());
  }

  /** Returns whether the value that was read last ended its line. */
  public boolean atLineEnd() {
    return linesRead > current || wordsRead == words.size();
  }

  /** Passes over what is left of the line that was read last. */
  public void endLine() {
    wordsRead = atLineEnd() ? wordsRead : words.size();
  }

  /** Reads a value as text. */
  public String word(String what) {
    boolean ended = ahead().isEmpty();
    current = linesRead;
    if (ended) {
      throw refusal("the file ends where it should give " + what);
    }
    return words.get(wordsRead++);
  }

  /** Reads a finite number. */
  public double number(String what) {
    String word = word(what);
    String plain = word.replace('\u2212', '-').replace('D', 'E').replace('d', 'e');
    boolean numeric = NUMBER.matcher(plain).matches();
    double number = numeric ? Double.parseDouble(plain) : Double.NaN;
    if (!(Math.abs(number) <= LARGEST)) {
      String shown = word.substring(0, Math.min(word.length(), 40)).replaceAll("\\p{C}", "?");
      String hint =
          word.contains(",") || word.contains(";")
              ? "; part values by spaces, with decimal points and no thousands separators"
              : "";
      throw refusal(
          "'" + shown + "' is " + (numeric ? "too large" : "not a number") + ", in " + what + hint);
    }
    return number;
  }

  /** Reads a whole number within a range. */
  public int integer(String what, int lowest, int highest) {
    return whole(number(what), what, lowest, highest);
  }

  /** Returns a number that was read, if it is whole and within a range. */
  public int whole(double number, String what, int lowest, int highest) {
    if (!(number >= lowest && number <= highest && number % 1 == 0)) {
      String shown = String.valueOf(number).replaceFirst("\\.0$", "");
      throw refusal(
          what + " must be a whole number from " + lowest + " to " + highest + ", not " + shown);
    }
    return (int) number;
  }

  /** Reads some numbers, wherever the lines break. */
  public double[] numbers(int count, String what) {
    double[] numbers = new double[count];
    for (int i = 0; i < count; i++) {
      numbers[i] = number(what);
    }
    return numbers;
  }

  /** Reads a matrix, row by row. */
  public double[][] matrix(int rows, int columns, String what) {
    double[][] matrix = new double[rows][];
    for (int row = 0; row < rows; row++) {
      matrix[row] = numbers(columns, what);
    }
    return matrix;
  }

  private static boolean passes(Path file, Predicate<String> test) {
    try {
      return Files.isRegularFile(file) && test.test(TextFile.read(file, MEGABYTES).text());
    } catch (InputException notText) {
      return false;
    }
  }
}
