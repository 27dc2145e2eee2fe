package org.otolith.api.data;

import java.io.UncheckedIOException;
import org.osgi.annotation.versioning.ProviderType;

/** A table that goes to its file row by row. Its methods may throw {@link UncheckedIOException}. */
@ProviderType
public interface RowWriter extends AutoCloseable {
  /** Adds a row. Cells outside the table's columns are left out. */
  void write(Row row);

  @Override
  void close();
}
