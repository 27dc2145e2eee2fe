package org.otolith.platform.server.store;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.otolith.platform.host.OwnedFolder;
import org.sqlite.SQLiteConfig;

/** SQLite, with a connection for reading that never waits for a commit to reach the disk. */
final class Database implements Closeable {
  private static final String LIBRARY_PREFIX = "otolith-sqlite-";

  private final Connection writer;
  private final Connection reader;

  Database(Path file, Migrations migrations) throws IOException {
    SQLiteConfig config = new SQLiteConfig();
    config.setJournalMode(SQLiteConfig.JournalMode.WAL);
    config.setSynchronous(SQLiteConfig.SynchronousMode.FULL);
    config.setBusyTimeout(10_000);
    String address = "jdbc:sqlite:" + file.toUri();
    // The driver unpacks its native library, and would leave it behind if the server were killed.
    OwnedFolder library =
        OwnedFolder.create(Path.of(System.getProperty("java.io.tmpdir")), LIBRARY_PREFIX);
    System.setProperty("org.sqlite.tmpdir", library.path().toString());
    try {
      library.claimAbandoned(LIBRARY_PREFIX).forEach(OwnedFolder::delete);
      try (Connection first = config.createConnection(address)) {
        migrations.apply(first, file);
        writer = config.createConnection(address);
        reader = config.createConnection(address);
      }
    } catch (SQLException e) {
      throw new IOException(file + ": " + e.getMessage(), e);
    } finally {
      library.delete();
    }
  }

  /** Does a statement, which is on the disk when this returns. */
  void write(String sql, @Nullable Object... values) throws IOException {
    synchronized (writer) {
      try (PreparedStatement statement = writer.prepareStatement(sql)) {
        bind(statement, values);
        statement.executeUpdate();
      } catch (SQLException e) {
        throw new IOException(e.getMessage(), e);
      }
    }
  }

  /** Returns the first column of a query. */
  List<String> read(String sql, @Nullable Object... values) throws IOException {
    synchronized (reader) {
      try (PreparedStatement statement = reader.prepareStatement(sql)) {
        bind(statement, values);
        List<String> column = new ArrayList<>();
        try (ResultSet rows = statement.executeQuery()) {
          while (rows.next()) {
            column.add(rows.getString(1));
          }
        }
        return column;
      } catch (SQLException e) {
        throw new IOException(e.getMessage(), e);
      }
    }
  }

  @Override
  public void close() throws IOException {
    try (writer) {
      reader.close();
    } catch (SQLException e) {
      throw new IOException(e);
    }
  }

  private static void bind(PreparedStatement statement, @Nullable Object[] values)
      throws SQLException {
    for (int i = 0; i < values.length; i++) {
      statement.setObject(i + 1, values[i]);
    }
  }
}
