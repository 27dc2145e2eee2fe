package org.otolith.bundles.parameters;

import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.input.InputException;
import org.otolith.api.math.Real;
import org.otolith.api.math.Scale;
import org.otolith.api.model.ModelContext;
import org.otolith.api.model.TimeVariation;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.api.report.Numbers;

/** Another variation, of logit((p - lower) / (upper - lower)) in place of the parameter p. */
@Component
public final class Bounded implements TimeVariation {
  @Override
  public boolean givesWay() {
    return true;
  }

  @Override
  public Description description() {
    return Description.of(
        "bounded",
        "The parameter varies on the logit of its place between two limits, and so stays within them.",
        Option.service("by", "How that logit changes over years.", TimeVariation.class).required(),
        Option.number("lower", "The lower limit.").orElse(0),
        Option.number("upper", "The upper limit.").required());
  }

  @Override
  public boolean bridgesGaps() {
    return true;
  }

  @Override
  public Real[][] vary(ModelContext context, Settings settings, Target target) {
    Scale scale = target.scale();
    double lower = settings.number("lower");
    double width = settings.number("upper") - lower;
    if (!(width > 0)
        || Double.isNaN(scale.link(lower))
        || Double.isNaN(scale.link(lower + width))) {
      throw new InputException(
          settings.location("upper"),
          "the limits must rise from lower to upper, among the values that "
              + target.name()
              + " can take");
    }
    UnaryOperator<Real> back = logit -> scale.link(logit.inverseLogit().times(width).plus(lower));
    InnerTarget inner =
        InnerTarget.rescaled(
            target, link -> Scale.LOGIT.link(scale.natural(link).minus(lower).dividedBy(width)));
    int first = target.years().get(0);
    for (int group = 0; group < target.groups().size(); group++) {
      double start =
          target.isConstrained(group) ? target.level(group).value() : target.start(group, first);
      if (!(scale.natural(start) > lower && scale.natural(start) < lower + width)) {
        throw new InputException(
            settings.location("upper"),
            target.name()
                + " starts at "
                + Numbers.brief(scale.natural(start), 4)
                + ", which is not between these limits; widen them, or give it a start");
      }
    }
    Real[][] logits = inner.variedBy(context, settings, "by");
    for (int group = 0; group < target.groups().size(); group++) {
      int own = group;
      inner.usual(group).map(back).ifPresent(usual -> target.scattersAbout(own, usual));
    }
    return Stream.of(logits)
        .map(year -> Stream.of(year).map(back).toArray(Real[]::new))
        .toArray(Real[][]::new);
  }
}
