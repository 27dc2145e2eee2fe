package org.otolith.api.plugin;

import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;
import org.otolith.api.data.StockData;
import org.otolith.api.data.TableLayout;

/**
 * A stateless service. Implement one of the sub-interfaces and annotate the class with Declarative
 * Services' {@code @Component}. One instance serves every run and thread.
 */
@ConsumerType
public interface Plugin {
  /**
   * Returns what drives validation, {@code otolith plugins}, the schema and the report's methods.
   */
  Description description();

  /**
   * Returns the tables that it reads under its own settings, beyond {@link TableLayout#STOCK}.
   * Where a model file uses the service, they are read, checked, peeled and saved with the stock's
   * other tables, and {@link StockData#table(TableLayout)} gives them.
   */
  default List<TableLayout> tables(Settings settings) {
    return List.of();
  }

  /**
   * Returns whether another bundle's service of the same type and id takes its place. A service
   * that Otolith gains in a later release does so, and a plugin written before it keeps its id.
   */
  default boolean givesWay() {
    return false;
  }
}
