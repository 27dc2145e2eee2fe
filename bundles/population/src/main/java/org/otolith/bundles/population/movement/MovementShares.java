package org.otolith.bundles.population.movement;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.math.Scale;
import org.otolith.api.model.Domain;
import org.otolith.api.model.ModelContext;
import org.otolith.api.model.Parameter;
import org.otolith.api.model.ParameterField;
import org.otolith.api.model.Quantity;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.api.population.Movement;
import org.otolith.api.population.Stock;
import org.otolith.bundles.population.stock.Names;

/** Each move takes a share of one area's fish to another. */
@Component
public final class MovementShares implements Movement {
  @Override
  public Description description() {
    return Description.of(
        "shares",
        "A share of the fish moves from one area to another at the end of a season.",
        Option.mapOf(
                Option.group(
                    "moves",
                    "The moves, under any names.",
                    Option.text("from", "The area that the fish leave.").required(),
                    Option.text("to", "The area that they go to.").required(),
                    Option.listOf(
                        Option.text(
                            "after", "The seasons at whose end they move; by default all.")),
                    Option.parameter(
                        "share",
                        "The share that moves each time. It may differ by sex, age, length or"
                            + " year.")))
            .required());
  }

  @Override
  public List<Move> moves(
      ModelContext context,
      Settings settings,
      Stock stock,
      List<String> areas,
      List<String> seasons) {
    List<Move> moves = new ArrayList<>();
    Map<List<Integer>, Double> leaving = new HashMap<>();
    Settings all = settings.child("moves");
    for (String name : all.keys()) {
      Settings move = all.child(name);
      int from = Names.place(context, move.location("from"), move.text("from"), areas);
      int to = Names.place(context, move.location("to"), move.text("to"), areas);
      if (move.text("from").equalsIgnoreCase(move.text("to"))) {
        context.reject(
            move.location("to")
                .problem("a move goes to another area; fish that no move takes stay"));
      }
      ParameterField share =
          context.field(
              move,
              "share",
              Parameter.of(Scale.LOGIT, 0.1).between(1e-5, 1 - 1e-5),
              stock.domain());
      Quantity quantity =
          Quantity.share(
              "movement_" + name,
              "Share that moves from "
                  + move.text("from")
                  + " to "
                  + move.text("to")
                  + " ("
                  + name
                  + ")");
      share.report(context, quantity, null);
      double fixed =
          share.variesOver().equals(Domain.NONE) && move.child("share").has("value")
              ? move.child("share").number("value")
              : 0;
      for (int season : Names.chosen(context, move, "after", seasons)) {
        moves.add(new Move(season, from, to, stock.schedule(share)));
        if (leaving.merge(List.of(season, from), fixed, Double::sum) > 1 + 1e-9) {
          context.reject(
              move.location("share")
                  .problem(
                      "the shares that leave "
                          + move.text("from")
                          + " together sum to more than 1"));
        }
      }
    }
    return moves;
  }
}
