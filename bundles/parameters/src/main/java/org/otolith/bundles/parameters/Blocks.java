package org.otolith.bundles.parameters;

import java.util.Arrays;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.math.Real;
import org.otolith.api.model.ModelContext;
import org.otolith.api.model.TimeVariation;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;

/** The parameter's own level until the first change, and a new value from each change on. */
@Component
public final class Blocks implements TimeVariation {
  @Override
  public Description description() {
    return Description.of(
        "blocks",
        "The parameter is constant within blocks of years.",
        Option.listOf(Option.integer("starts", "The first year of each new block.")).required());
  }

  @Override
  public Real[][] vary(ModelContext context, Settings settings, Target target) {
    NavigableSet<Double> starts = new TreeSet<>(settings.numbers("starts"));
    Real[][] values = new Real[target.years().size()][target.groups().size()];
    Double current = null;
    for (int i = 0; i < values.length; i++) {
      Double block = starts.floor((double) target.years().get(i));
      if (i > 0 && Objects.equals(block, current)) {
        values[i] = values[i - 1];
      } else if (block == null) {
        Arrays.setAll(values[i], target::level);
      } else {
        Arrays.setAll(values[i], group -> target.separate(group, block.intValue()));
      }
      current = block;
    }
    return values;
  }
}
