package org.otolith.bundles.spawningcomponents;

import java.util.ArrayList;
import java.util.List;
import org.otolith.api.data.Row;
import org.otolith.api.data.Table;
import org.otolith.api.population.Observation;
import org.otolith.platform.testkit.ObservationContract;

class ComponentSurveysTest extends ObservationContract {
  @Override
  protected Observation plugin() {
    return new ComponentSurveys();
  }

  @Override
  protected String options() {
    return "{components: {north: {}, middle: {}, south: {}}, catchability: {start: 0.00001}}";
  }

  @Override
  protected List<Table> tables() {
    List<Row> rows = new ArrayList<>();
    for (int year = 2003; year <= 2010; year++) {
      for (String component : List.of("north", "middle", "south")) {
        rows.add(Row.of("year", year, "component", component, "period", 1, "value", 5 + year % 3));
        rows.add(
            Row.of("year", year, "component", component, "period", 2, "value", component.length()));
      }
    }
    return List.of(
        new Table("spawning_components", List.copyOf(rows.get(0).cells().keySet()), rows));
  }
}
