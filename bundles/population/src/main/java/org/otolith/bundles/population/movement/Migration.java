package org.otolith.bundles.population.movement;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.otolith.api.input.InputException;
import org.otolith.api.math.Real;
import org.otolith.api.model.ModelContext;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.api.population.Movement;
import org.otolith.bundles.population.cycle.Transfer;
import org.otolith.bundles.population.math.Reals;
import org.otolith.bundles.population.stock.Cells;
import org.otolith.bundles.population.stock.Frame;

/** All the moves of a model, as one transfer for each season. */
public record Migration(Cells cells, List<Movement.Move> moves) {
  public static final Option OPTION =
      Option.service(
              "movement",
              "How fish move between the areas; by default they do not.",
              Movement.class)
          .typeByDefault("shares");

  public static Migration of(ModelContext context, Settings population, Frame frame) {
    if (!population.has("movement")) {
      return new Migration(frame.cells(), List.of());
    } else if (frame.areas().size() < 2) {
      throw new InputException(
          population.location("movement"), "movement needs two or more population.areas");
    }
    Migration all =
        new Migration(
            frame.cells(),
            population
                .service("movement", Movement.class)
                .moves(
                    context,
                    population.child("movement"),
                    frame,
                    frame.areas(),
                    frame.seasons().names()));
    all.moves.stream()
        .filter(move -> all.overflows(frame, move))
        .map(move -> frame.areas().get(move.from()))
        .distinct()
        .forEach(
            area ->
                context.warn(
                    "The shares that leave "
                        + area
                        + " together sum to more than 1, so each is scaled down from its stated"
                        + " value, and no fish stay."));
    return all;
  }

  /** Returns whether a move and those that leave with it ever take more than all the fish. */
  private boolean overflows(Frame frame, Movement.Move move) {
    List<Movement.Move> own = leaving(move.season(), move.from());
    for (int year = frame.fitted().first();
        own.size() > 1 && year <= frame.fitted().last();
        year++) {
      for (int sex = 0; sex < cells.sexes(); sex++) {
        if (Stream.of(byBin(own, year, sex)).anyMatch(Reals::exceedTheWhole)) {
          return true;
        }
      }
    }
    return false;
  }

  private List<Movement.Move> leaving(int season, int from) {
    return moves.stream().filter(move -> move.season() == season && move.from() == from).toList();
  }

  /** Returns the shares of some moves, by bin and move. */
  private Real[][] byBin(List<Movement.Move> some, int year, int sex) {
    Real[][] given = Reals.rows(some.size(), i -> some.get(i).share().at(year, sex));
    return Reals.rows(cells.bins(), bin -> Reals.of(given.length, i -> given[i][bin]));
  }

  public Optional<Transfer> after(int year, int season) {
    if (moves.stream().noneMatch(move -> move.season() == season)) {
      return Optional.empty();
    }
    Map<List<Integer>, Real[][]> known = new HashMap<>();
    return Optional.of(
        Transfer.ofAreas(
            cells,
            (sex, from, to) ->
                known
                    .computeIfAbsent(List.of(sex, from), key -> arrivals(year, season, sex, from))[
                    to]));
  }

  /** Returns where one area's fish go, by area and bin. */
  private Real[][] arrivals(int year, int season, int sex, int from) {
    List<Movement.Move> own = leaving(season, from);
    Real[][] given = byBin(own, year, sex);
    Real[][] to = Reals.rows(cells.areas(), area -> Reals.filled(cells.bins(), Real.ZERO));
    for (int bin = 0; bin < cells.bins(); bin++) {
      Real[] shares = Reals.withRest(given[bin]);
      for (int i = 0; i < shares.length; i++) {
        int area = i < own.size() ? own.get(i).to() : from;
        to[area][bin] = to[area][bin].plus(shares[i]);
      }
    }
    return to;
  }
}
