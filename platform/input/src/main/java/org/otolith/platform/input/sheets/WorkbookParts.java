package org.otolith.platform.input.sheets;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.dhatim.fastexcel.reader.CellAddress;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;
import org.otolith.platform.input.text.Limits;

/**
 * What the library does not tell of an .xlsx archive. Every part is unpacked and discarded, because
 * the sizes that an archive declares may lie.
 */
final class WorkbookParts {
  /** The library pads a row out to each cell, which for such a reference would take gigabytes. */
  private static final Pattern NO_SUCH_COLUMN = Pattern.compile("[^0-9]{4}");

  private static final Pattern RANGE = Pattern.compile("([A-Z]{1,3}\\d{1,7}):[A-Z]{1,3}(\\d{1,7})");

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
    XMLInputFactory factory = XMLInputFactory.newFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    long left = Limits.UNPACKED_MEGABYTES * 1_000_000L;
    try (ZipFile zip = new ZipFile(file.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        try (InputStream in = zip.getInputStream(entry)) {
          left -= in.skip(left + 1);
        }
        if (left < 0) {
          throw new InputException(
              new Location(file.toString(), 0),
              "unpacked, the workbook is over the limit of " + Limits.UNPACKED_MEGABYTES + " MB");
        }
        String part = entry.getName();
        styled |= part.endsWith("styles.xml");
        if (part.contains("sheets/") || part.contains("workbook.xml")) {
          try (InputStream in = zip.getInputStream(entry)) {
            read(factory, name(part), in);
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

  private void read(XMLInputFactory factory, String part, InputStream in) throws IOException {
    try {
      XMLStreamReader xml = factory.createXMLStreamReader(in);
      while (xml.hasNext()) {
        if (xml.next() == XMLStreamConstants.START_ELEMENT) {
          note(part, xml);
        }
      }
    } catch (XMLStreamException ignored) {
      // The library meets the same fault, if this is a part that is used.
    }
  }

  private void note(String part, XMLStreamReader element) throws IOException {
    switch (element.getLocalName()) {
      case "c" -> {
        if (NO_SUCH_COLUMN.matcher(attribute(element, "r")).lookingAt()) {
          throw new IOException("a cell lies beyond a worksheet's last column");
        }
      }
      case "mergeCell" -> noteMerge(part, RANGE.matcher(attribute(element, "ref")));
      case "calcPr" -> uncalculated |= attribute(element, "fullCalcOnLoad").matches("1|true");
      case "Relationship" -> {
        if (part.equals("workbook.xml.rels")) {
          partById.put(attribute(element, "Id"), name(attribute(element, "Target")));
        }
      }
      default -> {}
    }
  }

  private void noteMerge(String part, Matcher range) {
    if (range.matches()) {
      CellAddress first = new CellAddress(range.group(1));
      Merge merge =
          new Merge(first.getColumn(), first.getRow() + 1, Integer.parseInt(range.group(2)));
      if (merge.lastRow() > merge.firstRow()) {
        mergesByPart.computeIfAbsent(part, key -> new LinkedHashSet<>()).add(merge);
      }
    }
  }

  private static String attribute(XMLStreamReader element, String name) {
    return Objects.requireNonNullElse(element.getAttributeValue(null, name), "");
  }

  private static String name(String path) {
    return path.substring(path.lastIndexOf('/') + 1);
  }
}
