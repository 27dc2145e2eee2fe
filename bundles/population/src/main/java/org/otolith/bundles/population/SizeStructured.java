package org.otolith.bundles.population;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.data.StockData;
import org.otolith.api.data.TableLayout;
import org.otolith.api.model.ModelContext;
import org.otolith.api.model.ProcessModel;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.bundles.population.growth.GrowthMatrix;
import org.otolith.bundles.population.growth.SizeGrowth;
import org.otolith.bundles.population.model.Model;
import org.otolith.bundles.population.start.StartingModel;
import org.otolith.bundles.population.stock.Frame;

/** Numbers in length classes, by sex if the data allow. Fish die first and then grow. */
@Component
public final class SizeStructured implements ProcessModel {
  @Override
  public Description description() {
    return Description.of(
            "size-structured",
            "Numbers at length are projected forwards through a matrix of gamma growth increments,"
                + " and catches follow Baranov's equation.",
            Keys.population(
                "gamma",
                Option.listOf(
                    Option.number(
                        "fbar_lengths",
                        "The lower edges of the first and last class of mean F; by default all that"
                            + " are fished.")),
                SizeGrowth.GROWTH,
                SizeGrowth.RECRUIT_SIZES))
        .citing(
            "Sullivan, Lai and Gallucci (1990) Canadian Journal of Fisheries and Aquatic Sciences"
                + " 47: 184-198");
  }

  @Override
  public List<Option> fleetOptions() {
    return Keys.fleet(false);
  }

  @Override
  public void build(ModelContext context, Settings population, Settings fleets) {
    Assessment.build(context, population, fleets, SizeStructured::structure);
  }

  @Override
  public List<TableLayout> tables(Settings population) {
    List<TableLayout> tables = new ArrayList<>(Assessment.tables(population));
    if (SizeGrowth.isGiven(population)) {
      tables.add(GrowthMatrix.TABLE);
    }
    return tables;
  }

  private static Model.Structure structure(ModelContext context, Settings population) {
    Frame frame = Frame.ofLengths(context, population);
    return new Model.Structure(
        frame,
        Optional.empty(),
        SizeGrowth.lifeCycle(context, population, frame),
        Optional.empty());
  }

  @Override
  public Optional<String> startingModel(StockData data) {
    return StartingModel.bySize(data);
  }
}
