package org.otolith.api.importing;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;
import org.otolith.api.data.Table;
import org.otolith.api.input.InputException;
import org.otolith.api.plugin.Plugin;
import org.otolith.api.plugin.Settings;

/** Turns another program's files into Otolith's tables and a model file. */
@ConsumerType
public interface Importer extends Plugin {
  /**
   * What an import gives.
   *
   * @param model the text of {@code model.yaml}
   * @param notes whatever could not be carried over
   * @param warnings why the model will not give the other program's results
   */
  record Imported(List<Table> tables, String model, List<String> notes, List<String> warnings) {
    /** Makes an import without warnings. */
    public Imported(List<Table> tables, String model, List<String> notes) {
      this(tables, model, notes, List.of());
    }
  }

  /** Returns whether a file or folder looks like this importer's format. */
  boolean recognises(Path path);

  /**
   * Reads a file or folder.
   *
   * @throws InputException if it is not sound
   */
  Imported read(Path path, Settings options) throws IOException;
}
