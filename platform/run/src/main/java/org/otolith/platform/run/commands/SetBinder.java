package org.otolith.platform.run.commands;

import java.nio.file.Path;
import java.util.List;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.platform.input.settings.Document;

/** What a run offers the platform's own commands beyond the API: its request's {@code --set}. */
public interface SetBinder {
  /** Checks a document against options, after the request's {@code --set}. */
  Settings bindWithSets(Path file, Document document, List<Option> options);
}
