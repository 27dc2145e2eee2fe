package org.otolith.bundles.reportfiles;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.data.Row;
import org.otolith.api.data.Table;
import org.otolith.api.event.Event;
import org.otolith.api.plugin.Description;
import org.otolith.api.report.ReportWriter;
import org.otolith.api.result.FitResult;

/** Writes a fit's tables, and each of an analysis's own, which may stand in for one of those. */
@Component
public final class CsvWriter implements ReportWriter {
  @Override
  public Description description() {
    return Description.of(
        "csv", "Writes estimates.csv, parameters.csv, fits.csv and the tables of an analysis.");
  }

  @Override
  public void write(Event.RunFinished run, Path folder) throws IOException {
    if (run.result().fit().isPresent()) {
      FitResult fit = run.result().fit().get();
      FitTables.estimates(fit.estimates(), folder.resolve("estimates.csv"));
      FitTables.parameters(fit.parameters(), folder.resolve("parameters.csv"));
      FitTables.fits(fit, folder.resolve("fits.csv"));
      if (!fit.individualFits().isEmpty()) {
        FitTables.individuals(fit.individualFits(), folder.resolve("individual_fits.csv"));
      }
    }
    Set<String> taken = new HashSet<>();
    for (Table table : run.result().tables()) {
      String safe = table.name().replaceAll("[^A-Za-z0-9_-]", "_");
      String name = safe;
      for (int copy = 2; !taken.add(name.toLowerCase(Locale.ROOT)); copy++) {
        name = safe + "-" + copy;
      }
      write(table, folder.resolve(name + ".csv"));
    }
  }

  private static void write(Table table, Path file) throws IOException {
    try (CsvFile csv = new CsvFile(file, table.columns())) {
      for (Row row : table.rows()) {
        for (String column : table.columns()) {
          Object value = row.cells().get(column);
          if (value instanceof Double number) {
            csv.number(number);
          } else {
            csv.text((String) value);
          }
        }
        csv.endRow();
      }
    }
  }
}
