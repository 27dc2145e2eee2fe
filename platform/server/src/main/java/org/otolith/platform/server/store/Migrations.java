package org.otolith.platform.server.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;

/**
 * The steps that bring a database to a version of the schema, which SQLite keeps as its {@code
 * user_version}. Step n makes version n. A released step is never changed.
 */
record Migrations(List<List<String>> steps) {
  static final Migrations CURRENT =
      new Migrations(
          List.of(
              List.of(
                  """
                  CREATE TABLE runs (
                    id INTEGER PRIMARY KEY AUTOINCREMENT,
                    state TEXT NOT NULL,
                    command TEXT NOT NULL,
                    idempotency_key TEXT UNIQUE,
                    record TEXT NOT NULL)
                  """,
                  "CREATE INDEX runs_by_state ON runs (state, id)")));

  /** Does the missing steps, all or none, after keeping a copy of an older database beside it. */
  void apply(Connection database, Path file) throws SQLException, IOException {
    try (Statement sql = database.createStatement()) {
      int version;
      try (ResultSet row = sql.executeQuery("PRAGMA user_version")) {
        version = row.getInt(1);
      }
      if (version > steps.size()) {
        throw new InputException(
            new Location(file.toString(), 0),
            "a later Otolith wrote this store: its schema is version %s, and this one knows %s"
                .formatted(version, steps.size()));
      }
      if (version == steps.size()) {
        return;
      }
      if (version > 0) {
        copy(database, file.resolveSibling(file.getFileName() + ".v" + version));
      }
      sql.execute("BEGIN");
      try {
        for (List<String> step : steps.subList(version, steps.size())) {
          for (String statement : step) {
            sql.execute(statement);
          }
        }
        sql.execute("PRAGMA user_version = " + steps.size());
      } catch (SQLException e) {
        sql.execute("ROLLBACK");
        throw e;
      }
      sql.execute("COMMIT");
    }
  }

  private static void copy(Connection database, Path backup) throws SQLException, IOException {
    Files.deleteIfExists(backup);
    try (PreparedStatement vacuum = database.prepareStatement("VACUUM INTO ?")) {
      vacuum.setString(1, backup.toString());
      vacuum.execute();
    }
  }
}
