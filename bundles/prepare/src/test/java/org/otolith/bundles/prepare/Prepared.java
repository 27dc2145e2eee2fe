package org.otolith.bundles.prepare;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.otolith.api.data.Row;
import org.otolith.api.data.StockData;
import org.otolith.api.plugin.Settings;
import org.otolith.api.result.RunResult;
import org.otolith.platform.input.settings.Binder;
import org.otolith.platform.input.settings.Document;
import org.otolith.platform.input.tables.DataReader;

/** Runs the command's work with the platform's readers. */
record Prepared(RunResult result) {
  /** Prepares from a file's text, in which @ stands for a folder. */
  static Prepared of(Path folder, String yaml) {
    return of(Document.parse(yaml.replace("@", folder + "/"), "prepare.yaml"));
  }

  static Prepared of(Document document) {
    Settings file = new Binder(null).bindKnown(document, PrepareFile.options());
    return new Prepared(Prepare.prepare(file, DataReader::readTable));
  }

  List<Row> rows(String table) {
    return Objects.requireNonNull(StockData.of(result.tables()).tables().get(table), table).rows();
  }

  double[] column(String table, String column) {
    return Show.column(rows(table), column);
  }
}
