package org.otolith.api.population;

import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;
import org.otolith.api.model.ModelContext;
import org.otolith.api.plugin.Plugin;
import org.otolith.api.plugin.Settings;

/** How fish move between a model's areas, which they do at the end of a season. */
@ConsumerType
public interface Movement extends Plugin {
  /**
   * Returns the moves, declaring any parameters. Fish that none takes stay where they are.
   *
   * @param seasons their names; none if the year is not divided
   */
  List<Move> moves(
      ModelContext context,
      Settings settings,
      Stock stock,
      List<String> areas,
      List<String> seasons);

  /**
   * The share of one area's fish that goes to another. Where the shares that leave an area together
   * sum to more than 1, the model scales them down.
   *
   * @param season with {@code from} and {@code to}, counted from 0
   */
  record Move(int season, int from, int to, Schedule share) {}
}
