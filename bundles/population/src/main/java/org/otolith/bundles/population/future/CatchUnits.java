package org.otolith.bundles.population.future;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.otolith.bundles.population.fleets.Fleet;
import org.otolith.bundles.population.math.Amounts;
import org.otolith.bundles.population.model.Model;
import org.otolith.bundles.population.stock.Frame;

/**
 * What turns the weight that each fishery catches into the unit of its data.
 *
 * @param scaled the fisheries whose catch has a scale that is applied
 * @param remarks on any whose scale is not
 */
public record CatchUnits(Model model, Set<String> scaled, List<String> remarks) {
  /** Fleets whose scales differ by more than this are in different units, and cannot be summed. */
  private static final double ALIKE = 10;

  public static CatchUnits of(Model model) {
    List<String> remarks = new ArrayList<>();
    Set<String> scaled = new HashSet<>();
    DoubleSummaryStatistics scales = new DoubleSummaryStatistics();
    for (Fleet fleet : model.fisheries()) {
      double scale =
          model
              .catchScale(fleet)
              .map(field -> field.at(model.frame().fitted().last()).value())
              .orElse(1.0);
      if (fleet.data().inWeight("catch") && model.catchScale(fleet).isPresent()) {
        scaled.add(fleet.name());
      } else if (scale != 1) {
        remarks.add(
            "The catch of "
                + fleet.name()
                + " is given in numbers, so its scale is not applied to weights: they are what the"
                + " model removes.");
      }
      scales.accept(scaled.contains(fleet.name()) ? scale : 1);
    }
    if (scales.getMax() > ALIKE * scales.getMin()) {
      return new CatchUnits(
          model,
          Set.of(),
          List.of(
              "The fleets' catches are in different units, so catches here are in the model's own"
                  + " unit of weight, without any fleet's scale."));
    }
    return new CatchUnits(model, scaled, remarks);
  }

  /** Returns a year's factors, for each fishery. */
  public List<Amounts> in(int year) {
    Frame frame = model.frame();
    List<Amounts> factors = new ArrayList<>();
    for (Fleet fleet : model.fisheries()) {
      factors.add(
          scaled.contains(fleet.name())
              ? frame
                  .cells()
                  .everywhere(
                      sex -> frame.schedule(model.catchScale(fleet).orElseThrow()).at(year, sex))
              : frame.cells().where(cell -> true));
    }
    return factors;
  }
}
