package org.otolith.platform.input;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.CellAddress;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;

/**
 * What the library does not tell of an .xlsx archive. Every part is unpacked and discarded, because
 * the sizes that an archive declares may lie.
 */
final class WorkbookParts {
  /** The library pads a row out to each cell, which for such a reference would take gigabytes. */
  private static final Pattern NO_SUCH_COLUMN = Pattern.compile("\\sr\\s?=\\s?[\"'][^\"'0-9]{4}");

  private static final Pattern MERGED =
      Pattern.compile("mergeCell ref=[\"']([A-Z]{1,3}\\d{1,7}):[A-Z]{1,3}(\\d{1,7})[\"']");
  private static final Pattern RELATIONSHIP = Pattern.compile("Relationship\\s[^<>]{1,500}>");
  private static final Pattern ID = Pattern.compile("\\sId=[\"']([^\"']*)");
  private static final Pattern TARGET = Pattern.compile("\\sTarget=[\"']([^\"']*)");
  private static final Pattern UNCALCULATED = Pattern.compile("fullCalcOnLoad=[\"'][1t]");

  /** Longer than any match, so that none is lost between two pieces of a part. */
  private static final int OVERLAP = 600;

  /**
   * Merged cells, of which only the first holds the value.
   *
   * @param column counted from 0, while rows are counted from 1
   */
  record Merge(int column, int firstRow, int lastRow) {}

  private final Map<String, Set<Merge>> mergesByPart = new HashMap<>();
  private final Map<String, String> partById = new HashMap<>();
  private boolean uncalculated;
  private boolean styled;

  WorkbookParts(Path file) throws IOException {
    long left = Limits.UNPACKED_MEGABYTES * 1_000_000L;
    byte[] buffer = new byte[1 << 16];
    try (ZipFile zip = new ZipFile(file.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        String tail = "";
        try (InputStream in = zip.getInputStream(entry)) {
          for (int count = 0; count >= 0; count = in.read(buffer)) {
            left -= count;
            if (left < 0) {
              throw new InputException(
                  new Location(file.toString(), 0),
                  "unpacked, the workbook is over the limit of "
                      + Limits.UNPACKED_MEGABYTES
                      + " MB");
            }
            String text = tail + new String(buffer, 0, count, StandardCharsets.ISO_8859_1);
            scan(entry.getName(), text);
            tail = text.substring(Math.max(0, text.length() - OVERLAP));
          }
        }
      }
    }
  }

  /** Returns the merges of a sheet that span several rows. */
  Set<Merge> merges(String sheetId) {
    return mergesByPart.getOrDefault(partById.getOrDefault(sheetId, ""), Set.of());
  }

  /** Returns whether the writer left the formulas for a spreadsheet to work out. */
  boolean isUncalculated() {
    return uncalculated;
  }

  boolean hasStyles() {
    return styled;
  }

  private void scan(String part, String text) throws IOException {
    styled |= part.endsWith("styles.xml");
    if (part.contains("sheets/")) {
      if (NO_SUCH_COLUMN.matcher(text).find()) {
        throw new IOException("a cell lies beyond a worksheet's last column");
      }
      scanMerges(name(part), text);
    } else if (part.endsWith("workbook.xml")) {
      uncalculated |= UNCALCULATED.matcher(text).find();
    } else if (part.endsWith("workbook.xml.rels")) {
      for (Matcher each = RELATIONSHIP.matcher(text); each.find(); ) {
        Matcher id = ID.matcher(each.group());
        Matcher target = TARGET.matcher(each.group());
        if (id.find() && target.find() && target.group(1).contains("worksheets/")) {
          partById.put(id.group(1), name(target.group(1)));
        }
      }
    }
  }

  private void scanMerges(String part, String text) {
    for (Matcher each = MERGED.matcher(text); each.find(); ) {
      CellAddress first = new CellAddress(each.group(1));
      Merge merge =
          new Merge(first.getColumn(), first.getRow() + 1, Integer.parseInt(each.group(2)));
      if (merge.lastRow() > merge.firstRow()) {
        mergesByPart.computeIfAbsent(part, key -> new LinkedHashSet<>()).add(merge);
      }
    }
  }

  private static String name(String path) {
    return path.substring(path.lastIndexOf('/') + 1);
  }
}
