package org.otolith.platform.cli;

import java.util.function.Consumer;
import org.otolith.api.event.Event;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Writes a run's events to the log, leaving out the results that some of them carry. */
final class EventLog implements Consumer<Event> {
  private final Logger log = LoggerFactory.getLogger("org.otolith.events");

  @Override
  public void accept(Event event) {
    if (event instanceof Event.RunFinished finished) {
      log.debug("{} finished with the bundles {}", finished.command(), finished.bundles());
    } else if (event instanceof Event.FitConverged converged) {
      log.debug("{} converged at {}", converged.fit(), converged.objective());
    } else if (event instanceof Event.WeightsRevised revised) {
      log.debug(
          "{} gave {} the sizes {}",
          revised.fit(),
          revised.series().path(),
          revised.revision().sizes());
    } else {
      log.debug("{}", event);
    }
  }
}
