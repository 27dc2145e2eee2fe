package org.otolith.platform.input.tables;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Collection;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.otolith.api.data.StockData;
import org.otolith.api.data.Table;
import org.otolith.api.data.TableLayout;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;
import org.otolith.api.input.Problem;
import org.otolith.api.input.TextFile;
import org.otolith.platform.input.sheets.DelimitedText;
import org.otolith.platform.input.sheets.Grid;
import org.otolith.platform.input.sheets.Headings;
import org.otolith.platform.input.sheets.Workbook;
import org.otolith.platform.input.text.Limits;
import org.otolith.platform.input.text.Spelling;

/** Reads a stock's tables from a folder or a workbook. */
public final class DataReader {
  private static final List<String> EXTENSIONS = List.of("csv", "tsv", "xlsx", "txt");

  /** A file with such a name was probably meant to be read. */
  private static final Pattern LIKE_DATA =
      Pattern.compile(
          "catch|landing|discard|harvest|effort|index|indices|survey|cpue|_comps?$|composition|freq|matur|mortal|fecund|biolog|^weight|^waa$|^m$");

  private final Findings findings = new Findings();
  private final Map<String, Table> tables = new TreeMap<>();
  private final Map<String, String> hashes = new TreeMap<>();

  private final Set<String> found = new HashSet<>();

  /** The tables that are looked for by name; none where a single file is read. */
  private final List<TableLayout> wanted;

  private DataReader(List<TableLayout> wanted) {
    this.wanted = wanted;
  }

  /** Reads the tables of {@link TableLayout#STOCK}, or throws an {@link InputException}. */
  public static StockData read(Path folderOrWorkbook) {
    return read(folderOrWorkbook, List.of());
  }

  /** Reads a stock's own tables likewise, and those that a model's services declare. */
  public static StockData read(Path folderOrWorkbook, List<TableLayout> declared) {
    Location place = new Location(folderOrWorkbook.toString(), 0);
    DataReader reader =
        new DataReader(Stream.concat(TableLayout.STOCK.stream(), declared.stream()).toList());
    if (Files.isDirectory(folderOrWorkbook)) {
      reader.readFolder(folderOrWorkbook);
    } else if (!Files.exists(folderOrWorkbook)) {
      throw new InputException(place, "there is no such folder or workbook");
    } else if (isWorkbook(folderOrWorkbook)) {
      reader.readWorkbook(folderOrWorkbook);
    } else {
      throw new InputException(place, "the data must be a folder of tables, or an .xlsx workbook");
    }
    reader.findings.throwIfAny();
    if (reader.tables.isEmpty()) {
      throw new InputException(
          place,
          "no tables are here; they are .csv files, or a workbook's sheets, named "
              + String.join(", ", reader.tableNames()));
    }
    Collection<String> fleets = FleetNames.commonest(reader.tables.values(), reader.findings);
    return FleetNames.spell(
        new StockData(
            reader.tables,
            reader.hashes,
            reader.findings.notes(),
            reader.findings.asides(),
            declared),
        fleets);
  }

  /**
   * Reads one table, or throws an {@link InputException}. From a workbook it takes the sheet that
   * has the layout's name, or the only one. Rows are sorted by key if the layout has keys.
   */
  public static Table readTable(Path file, TableLayout layout) {
    return readTable(file, layout, note -> {});
  }

  /** Reads one table likewise, and passes on the notes of what was ignored or interpreted. */
  public static Table readTable(Path file, TableLayout layout, Consumer<Problem> notes) {
    DataReader reader = new DataReader(List.of());
    reader.readFile(file, layout);
    reader.findings.throwIfAny();
    reader.findings.notes().forEach(notes);
    return Objects.requireNonNull(reader.tables.get(layout.name()));
  }

  static boolean isStock(TableLayout layout) {
    for (TableLayout stock : TableLayout.STOCK) {
      if (stock.name().equals(layout.name())) {
        return stock.keys().equals(layout.keys());
      }
    }
    return false;
  }

  private void readFolder(Path folder) {
    List<Path> files = list(folder);
    for (String extension : EXTENSIONS) {
      Set<String> earlier = Set.copyOf(found);
      for (Path file : files) {
        if (!extension(file).equals(extension)) {
          continue;
        }
        Location place = new Location(file.toString(), 0);
        Optional<TableLayout> layout = layout(stem(file), place);
        if (layout.isPresent() && earlier.contains(layout.get().name())) {
          findings.note(place, "this file is ignored, because another holds the same table");
        } else if (layout.isPresent() && claim(layout.get(), place)) {
          readFile(file, layout.get());
        }
      }
    }
    if (TableLayout.STOCK.stream().noneMatch(layout -> found.contains(layout.name()))) {
      List<Path> workbooks = files.stream().filter(DataReader::isWorkbook).toList();
      if (workbooks.size() == 1) {
        // Its sheets are named one by one instead.
        String book = workbooks.get(0).toString();
        findings.asides().remove(unread(new Location(book, 0)));
        findings.notes().removeIf(note -> note.location().file().equals(book));
        readWorkbook(workbooks.get(0));
      }
    }
  }

  private void readWorkbook(Path file) {
    remember(file, TextFile.bytes(file, Limits.STOCK_TABLE_MEGABYTES));
    try (Workbook book = new Workbook(file)) {
      List<String> sheets = book.sheets();
      for (int i = 0; i < sheets.size(); i++) {
        Location place = new Location(file + "[" + sheets.get(i) + "]", 0);
        TableLayout layout = layout(sheets.get(i), place).orElse(null);
        if (layout != null && claim(layout, place)) {
          try {
            book.read(i, new Headings(layout))
                .ifPresentOrElse(
                    grid -> add(grid, layout),
                    () -> findings.aside(place, "the sheet is empty, and is ignored"));
          } catch (InputException e) {
            findings.add(e);
          }
        }
      }
    }
  }

  private void readFile(Path file, TableLayout layout) {
    Location place = new Location(file.toString(), 0);
    try {
      int megabytes = isStock(layout) ? Limits.STOCK_TABLE_MEGABYTES : Limits.TABLE_MEGABYTES;
      byte[] bytes = TextFile.bytes(file, megabytes);
      remember(file, bytes);
      if (isWorkbook(file) || (bytes.length > 2 && bytes[0] == 'P' && bytes[2] == 3)) {
        add(onlySheet(file, layout), layout);
        return;
      }
      TextFile text = TextFile.decode(bytes, place);
      if (text.encodingGuessed()) {
        findings.aside(place, TextFile.GUESS);
      }
      add(DelimitedText.read(text.text(), file.toString(), new Headings(layout)), layout);
    } catch (InputException e) {
      findings.add(e);
    }
  }

  private static Grid onlySheet(Path file, TableLayout layout) {
    try (Workbook book = new Workbook(file)) {
      List<String> sheets = book.sheets().stream().map(Spelling::plain).toList();
      int index = sheets.size() == 1 ? 0 : sheets.indexOf(layout.name());
      if (index < 0) {
        throw new InputException(
            new Location(file.toString(), 0),
            "the workbook has " + sheets.size() + " sheets, and none is named " + layout.name());
      }
      return book.read(index, new Headings(layout))
          .orElseThrow(
              () -> new InputException(new Location(file.toString(), 0), "the sheet is empty"));
    }
  }

  private void add(Grid grid, TableLayout layout) {
    TableLayout actual =
        !wanted.isEmpty() && isBiologyByLength(grid, layout)
            ? TableLayout.BIOLOGY_BY_LENGTH
            : layout;
    Table table = new TableReader(grid, actual, findings).read();
    if (wanted.contains(actual) && !isStock(actual)) {
      noteMisspeltColumns(grid, actual, table);
    }
    if (tables.put(actual.name(), table.withUnits(Columns.units(grid, actual))) != null) {
      findings.problem(
          grid.place(), "biology has lengths and no ages, as this table has; keep one");
    }
  }

  /** A service's table may well have columns for other uses, so only a near miss is noted. */
  private void noteMisspeltColumns(Grid grid, TableLayout layout, Table table) {
    Set<String> known = new Headings(layout).known();
    List<String> lacking = known.stream().filter(name -> !table.columns().contains(name)).toList();
    for (String column : table.columns()) {
      String suggestion = known.contains(column) ? "" : Spelling.suggestion(column, lacking);
      if (!suggestion.isEmpty()) {
        findings.note(
            grid.place(grid.header()),
            "the column " + Spelling.quote(column) + " is ignored" + suggestion);
      }
    }
  }

  /** A stock without ages may call its biology by length just biology. */
  private static boolean isBiologyByLength(Grid grid, TableLayout layout) {
    Headings headings = new Headings(layout);
    Set<String> columns = new HashSet<>();
    for (Object cell : grid.header().cells()) {
      headings.column(cell.toString()).ifPresent(columns::add);
    }
    return layout.name().equals(TableLayout.BIOLOGY.name())
        && columns.contains("length")
        && !columns.contains("age");
  }

  private boolean claim(TableLayout layout, Location place) {
    boolean first = found.add(layout.name());
    if (!first) {
      findings.problem(place, "the table " + layout.name() + " is here twice; keep one");
    }
    return first;
  }

  /** Returns the layout of a file or sheet, and notes a name that only just misses one. */
  private Optional<TableLayout> layout(String name, Location place) {
    String plain = Spelling.plain(name).replace(".csv", "");
    for (TableLayout layout : wanted) {
      if (layout.name().replace("_", "").equals(plain.replace("_", ""))) {
        return Optional.of(layout);
      }
    }
    String suggestion = Spelling.suggestion(plain, tableNames());
    if (!suggestion.isEmpty() || LIKE_DATA.matcher(plain).find()) {
      findings.note(
          place, "this is ignored, because no table has its name" + suggestion + home(plain));
    } else {
      findings.asides().add(unread(place));
    }
    return Optional.empty();
  }

  /** It has no folder, so that a result does not depend on where the data were. */
  private static Problem unread(Location place) {
    String name = place.file().replaceFirst(".*[/\\\\]", "");
    return new Location(name, 0).problem("this is not read, because no table has its name");
  }

  /** Says where the data that a name suggests belong, if that is not in a table of their own. */
  private static String home(String name) {
    if (name.contains("discard") || name.contains("landing")) {
      return "; landings and discards go in catch, each as a fleet";
    }
    return name.matches("(matur|fecund|weight|waa|(natural_)?mortal).*|m")
        ? "; weight, maturity, fecundity and m are columns of biology"
        : "";
  }

  private void remember(Path file, byte[] bytes) {
    try {
      byte[] digest = MessageDigest.getInstance("SHA-256").digest(bytes);
      hashes.put(String.valueOf(file.getFileName()), HexFormat.of().formatHex(digest));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JDK has SHA-256", e);
    }
  }

  /** Lists a folder, without hidden files and the lock files of spreadsheets. */
  private static List<Path> list(Path folder) {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(file -> !stem(file).startsWith(".") && !stem(file).startsWith("~$"))
          .sorted()
          .toList();
    } catch (IOException | UncheckedIOException e) {
      throw new InputException(new Location(folder.toString(), 0), "the folder cannot be read");
    }
  }

  private List<String> tableNames() {
    return wanted.stream().map(TableLayout::name).toList();
  }

  private static boolean isWorkbook(Path file) {
    return Set.of("xlsx", "xlsm", "xls", "ods").contains(extension(file));
  }

  private static String extension(Path file) {
    String name = String.valueOf(file.getFileName());
    return name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
  }

  private static String stem(Path file) {
    String name = String.valueOf(file.getFileName());
    return name.lastIndexOf('.') > 0 ? name.substring(0, name.lastIndexOf('.')) : name;
  }
}
