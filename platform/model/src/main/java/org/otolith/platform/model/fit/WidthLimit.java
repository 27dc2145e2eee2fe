package org.otolith.platform.model.fit;

import org.otolith.api.input.InputException;
import org.otolith.api.report.Numbers;
import org.otolith.platform.engine.tape.StageLoad;
import org.otolith.platform.model.build.Blueprint;

/** Refuses a model whose states are too many at once to be integrated out. */
final class WidthLimit {
  /** About a minute for one factorisation, of which a fit needs hundreds. */
  private static final double MOST_MULTIPLICATIONS = 2e11;

  /** The standard errors are worked out on a second tape, while the first is still held. */
  private static final double SHARE_OF_HEAP = 0.45;

  private WidthLimit() {}

  static void check(StageLoad load, Blueprint blueprint) {
    double heap = Runtime.getRuntime().maxMemory();
    String cost;
    if (load.multiplications() > MOST_MULTIPLICATIONS) {
      cost =
          "each of the search's many steps would take %s multiplications, and the limit is %s"
              .formatted(
                  Numbers.brief(load.multiplications()), Numbers.brief(MOST_MULTIPLICATIONS));
    } else if (load.bytes() > SHARE_OF_HEAP * heap) {
      cost =
          "that needs about %d MB of memory, and Java may use %d MB (-Xmx in OTOLITH_OPTS sets this)"
              .formatted(Math.round(load.bytes() / SHARE_OF_HEAP / 1e6), Math.round(heap / 1e6));
    } else {
      return;
    }
    throw new InputException(
        blueprint.settings().location("process_errors"),
        "the model is too wide to integrate over its states: in "
            + (blueprint.years().first() + load.widestStage())
            + " there are "
            + load.width()
            + " states and values carried from earlier years; "
            + cost
            + ". Use fewer bins, let groups of bins share their deviations, or set"
            + " process_errors: penalise");
  }
}
