package org.otolith.bundles.population.stock;

import java.util.List;
import java.util.stream.IntStream;
import org.otolith.api.input.Location;
import org.otolith.api.model.ModelContext;
import org.otolith.api.plugin.Settings;

/** Finds the seasons or areas that a key names. */
public final class Names {
  private Names() {}

  /** Returns the places of the names that a key lists, ascending; without the key, all. */
  public static List<Integer> chosen(
      ModelContext context, Settings settings, String key, List<String> names) {
    List<Integer> places =
        settings.texts(key).stream()
            .map(name -> place(context, settings.location(key), name, names))
            .distinct()
            .sorted()
            .toList();
    if (!places.isEmpty() && places.size() == names.size()) {
      settings.noEffect(key, "it names all of them, as by default");
    }
    return places.isEmpty()
        ? IntStream.range(0, Math.max(1, names.size())).boxed().toList()
        : places;
  }

  /** Returns the place of a name. One that is unknown is refused. */
  public static int place(ModelContext context, Location at, String name, List<String> names) {
    for (int place = 0; place < names.size(); place++) {
      if (names.get(place).equalsIgnoreCase(name)) {
        return place;
      }
    }
    context.reject(
        at.problem(
            "'"
                + name
                + "' "
                + (names.isEmpty()
                    ? "is not named under population.seasons or population.areas"
                    : "is none of " + String.join(", ", names))));
    return 0;
  }
}
