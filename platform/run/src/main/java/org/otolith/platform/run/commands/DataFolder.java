package org.otolith.platform.run.commands;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import org.otolith.api.data.Table;
import org.otolith.platform.input.tables.TableWriter;

/** A folder that a command fills with a stock's tables. */
record DataFolder(Path path) {
  /** Writes each table that has rows. */
  void write(Collection<Table> tables) {
    try {
      Files.createDirectories(path);
      for (Table table : tables) {
        if (!table.rows().isEmpty()) {
          TableWriter.write(table, path.resolve(table.name() + ".csv"));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  void write(String name, String text) {
    try {
      Files.writeString(path.resolve(name), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
