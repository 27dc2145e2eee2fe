package org.otolith.api.report;

import java.io.IOException;
import java.nio.file.Path;
import org.osgi.annotation.versioning.ConsumerType;
import org.otolith.api.event.Event;
import org.otolith.api.plugin.Plugin;

/** Writes files when a run posts {@link Event.RunFinished}. Every installed writer is called. */
@ConsumerType
public interface ReportWriter extends Plugin {
  /** Writes into a folder that becomes the run's own once all writers have finished. */
  void write(Event.RunFinished run, Path folder) throws IOException;
}
