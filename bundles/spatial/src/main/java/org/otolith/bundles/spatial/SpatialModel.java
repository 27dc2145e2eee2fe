package org.otolith.bundles.spatial;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.api.run.Run;
import org.otolith.api.study.OperatingModel;

/** The operating model {@code spatial}. Its defaults are those of the red snapper study. */
@Component(service = OperatingModel.class)
public final class SpatialModel implements OperatingModel {
  @Override
  public Description description() {
    return Description.of(
            "spatial",
            "An age-structured population on a grid. Fish move each year by habitat, distance and"
                + " crowding; effort leaves ports for cells that are near and rich; and ages are"
                + " sampled in clusters, from the catch of single units of effort.",
            Option.path(
                    "data",
                    "The folder of cells.csv, ports.csv, biology.csv and substrate_preference.csv."
                        + " --data replaces it.")
                .orElse("."),
            Option.choice(
                    "fishing",
                    "Effort goes to cells by distance and biomass (gravity), or evenly (random).",
                    "gravity",
                    "random")
                .orElse("gravity"),
            Option.choice(
                    "randomness",
                    "What is drawn: all; only the totals of recruits and of each port's effort,"
                        + " while fish and effort spread as expected; or none, not even in"
                        + " sampling.",
                    "all",
                    "totals",
                    "none")
                .orElse("all"),
            Option.integer("unfished_years", "Years before fishing.").between(0, 500).orElse(50),
            Option.integer("years", "Years of fishing and of data.").between(2, 500).orElse(100),
            Dynamics.RECRUITMENT,
            Habitat.OPTIONS,
            Movement.OPTIONS,
            Fishery.EFFORT,
            Fishery.GEAR)
        .citing("Fisch, Camp, Shertzer and Ahrens (2021), doi:10.1016/j.fishres.2021.106069");
  }

  @Override
  public List<Option> samplingOptions() {
    return Design.OPTIONS;
  }

  @Override
  public Simulator create(Run run, Settings settings, Map<String, Settings> designs) {
    Path folder = run.dataPath().orElse(settings.file("data"));
    return simulator(Inputs.read(folder, run::readTable), settings, designs);
  }

  static Simulator simulator(Inputs inputs, Settings settings, Map<String, Settings> designs) {
    Dynamics dynamics = new Dynamics(inputs, settings);
    Map<String, Design> checked = new LinkedHashMap<>();
    designs.forEach((name, design) -> checked.put(name, Design.of(design)));
    return random -> new SpatialStock(dynamics.simulate(random), checked, dynamics.parameters());
  }
}
