package org.otolith.bundles.prepare;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.otolith.api.data.Row;
import org.otolith.api.data.Table;
import org.otolith.api.report.Block;
import org.otolith.api.report.Column;
import org.otolith.api.report.ReportTable;
import org.otolith.api.report.Section;

/** Turns rows into the parts of a report. */
final class Show {
  private static final int LONGEST_OPEN = 30;
  private static final Set<String> LABELS = Set.of("year", "fleet", "sex", "age");

  private Show() {}

  static Section section(String title, String method, Block... blocks) {
    List<Block> all = new ArrayList<>(List.of(blocks));
    all.add(0, new Block.Paragraph(method));
    return new Section(title, all);
  }

  static ReportTable table(String caption, Table table) {
    List<Column> columns = table.columns().stream().map(name -> heading(name, table)).toList();
    ReportTable.Builder builder = ReportTable.builder(caption, columns);
    for (Row row : table.rows()) {
      builder.row(table.columns().stream().map(c -> row.cells().getOrDefault(c, "")).toArray());
    }
    return (table.rows().size() > LONGEST_OPEN ? builder.folded() : builder).build();
  }

  static double[] column(List<Row> rows, String name) {
    return rows.stream().mapToDouble(row -> row.number(name, Double.NaN)).toArray();
  }

  static String capitalised(String word) {
    return word.substring(0, 1).toUpperCase(Locale.ROOT) + word.substring(1);
  }

  private static Column heading(String name, Table table) {
    String words = name.replace("sd_", "SD of ").replace('_', ' ');
    String heading = name.length() == 1 ? name : capitalised(words);
    if (LABELS.contains(name)) {
      return Column.text(heading);
    }
    boolean whole = table.rows().stream().allMatch(row -> row.number(name, 0) % 1 == 0);
    return whole ? Column.fixed(heading, 0) : Column.number(heading);
  }
}
