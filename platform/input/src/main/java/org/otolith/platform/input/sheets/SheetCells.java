package org.otolith.platform.input.sheets;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.jspecify.annotations.Nullable;
import org.otolith.api.input.TextFile;

/** Gives a worksheet's cells the values that their author sees. */
final class SheetCells {
  /** Quoted or escaped text, padding, and colours and locales in brackets. */
  private static final Pattern LITERAL = Pattern.compile("\"[^\"]*+\"|[\\\\_*].|\\[[^\\]]*+]");

  private static final Pattern DATE = Pattern.compile("(?i)[dmyhs]");
  private static final int LONGEST_FORMAT = 255;
  private static final double DAY_AFTER_9999 = 2_958_466;

  /** A number that is shown as a percentage, and stored as a share of 1. */
  record Percentage(BigDecimal share) {}

  private enum Format {
    NUMBER,
    PERCENTAGE,
    DATE
  }

  private final Map<Integer, Format> formats = new HashMap<>();
  private final boolean uncalculated;

  /** Some writers do not work out formulas, and store 0 or nothing for each. */
  SheetCells(boolean uncalculated) {
    this.uncalculated = uncalculated;
  }

  /** Returns text, a Double or a {@link Percentage}. A formula without a value is its text. */
  Object value(@Nullable Cell cell) {
    if (cell == null) {
      return "";
    }
    Object value = cell.getType() == CellType.ERROR ? cell.getRawValue() : cell.getValue();
    boolean nil = value == null || (value instanceof BigDecimal number && number.signum() == 0);
    if (cell.getFormula() != null && (cell.getRawValue() == null || (nil && uncalculated))) {
      return "=" + cell.getFormula();
    }
    if (!(value instanceof BigDecimal number)) {
      return value == null ? "" : Grid.clean(TextFile.tidy(value.toString()));
    }
    double stored = number.doubleValue();
    return switch (format(cell)) {
      case PERCENTAGE ->
          Double.isFinite(stored) ? new Percentage(BigDecimal.valueOf(stored)) : stored;
      case DATE -> stored >= 0 && stored < DAY_AFTER_9999 ? date(cell) : stored;
      case NUMBER -> stored;
    };
  }

  private static Object date(Cell cell) {
    return cell.asDate().toLocalDate().toString();
  }

  private Format format(Cell cell) {
    Integer id = cell.getDataFormatId();
    return id == null
        ? Format.NUMBER
        : formats.computeIfAbsent(
            id, key -> format(key, Objects.requireNonNullElse(cell.getDataFormatString(), "")));
  }

  /** A format that ECMA-376 builds in need not be written out. */
  private static Format format(int id, String code) {
    if (code.isEmpty() || code.length() > LONGEST_FORMAT) {
      boolean date = (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58);
      return date ? Format.DATE : id == 9 || id == 10 ? Format.PERCENTAGE : Format.NUMBER;
    }
    String symbols = LITERAL.matcher(code).replaceAll("");
    if (symbols.contains("%")) {
      return Format.PERCENTAGE;
    }
    return DATE.matcher(symbols).find() && !symbols.equalsIgnoreCase("standard")
        ? Format.DATE
        : Format.NUMBER;
  }
}
