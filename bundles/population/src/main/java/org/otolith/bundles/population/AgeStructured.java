package org.otolith.bundles.population;

import java.util.List;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.data.Cell;
import org.otolith.api.data.StockData;
import org.otolith.api.data.TableLayout;
import org.otolith.api.math.Real;
import org.otolith.api.model.ModelContext;
import org.otolith.api.model.ProcessModel;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.api.population.AgeingError;
import org.otolith.bundles.population.growth.LengthAtAge;
import org.otolith.bundles.population.growth.LifeCycle;
import org.otolith.bundles.population.model.Model;
import org.otolith.bundles.population.start.StartingModel;
import org.otolith.bundles.population.stock.Frame;
import org.otolith.bundles.population.stock.Reporting;

/** Numbers at age, by sex if the data allow, with a plus group. */
@Component
public final class AgeStructured implements ProcessModel {
  @Override
  public Description description() {
    return Description.of(
            "age-structured",
            "Numbers at age are projected forwards with a plus group, and catches follow Baranov's"
                + " equation.",
            Keys.withStocks(
                Keys.population(
                    "free",
                    Option.listOf(
                        Option.integer(
                            "ages",
                            "The first age and the plus group; by default those of biology.csv.")),
                    Option.listOf(
                        Option.integer(
                            "fbar_ages",
                            "The first and last age of mean F; by default all that are fished.")),
                    Option.service(
                        "ageing_error",
                        "How the ages in compositions are misread.",
                        AgeingError.class),
                    LengthAtAge.OPTION)))
        .citing(
            "Fournier and Archibald (1982) Canadian Journal of Fisheries and Aquatic Sciences 39:"
                + " 1195-1207");
  }

  @Override
  public List<Option> fleetOptions() {
    return Keys.fleet(true);
  }

  @Override
  public void build(ModelContext context, Settings population, Settings fleets) {
    Assessment.build(context, population, fleets, AgeStructured::structure);
  }

  @Override
  public List<TableLayout> tables(Settings population) {
    return Assessment.tables(population);
  }

  private static Model.Structure structure(ModelContext context, Settings population) {
    Frame frame = Frame.ofAges(context, population);
    Optional<Real[][]> misreading = Optional.empty();
    if (population.has("ageing_error")) {
      Real[][] matrix =
          population
              .service("ageing_error", AgeingError.class)
              .matrix(context, population.child("ageing_error"), frame.bins());
      Reporting.matrix(
          context, "read_as_", "Chance of being read as age ", Cell.ALL, frame.bins(), matrix);
      misreading = Optional.of(matrix);
    }
    return new Model.Structure(
        frame,
        misreading,
        LifeCycle.ofAges(frame, population),
        LengthAtAge.of(context, population, frame));
  }

  @Override
  public Optional<String> startingModel(StockData data) {
    return StartingModel.byAge(data);
  }
}
