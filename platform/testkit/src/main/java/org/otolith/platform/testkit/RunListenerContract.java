package org.otolith.platform.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.otolith.api.event.Event;
import org.otolith.api.event.RunListener;
import org.otolith.api.result.FitResult;
import org.otolith.api.result.RunResult;
import org.otolith.api.run.FitOptions;
import org.otolith.api.run.Specification;
import org.otolith.platform.model.Models;

/** A listener must follow any run without throwing, and leave its results alone. */
public abstract class RunListenerContract extends PluginContract<RunListener> {
  protected RunListenerContract() {
    super(RunListener.class);
  }

  @Test
  void followsAFitWithoutChangingIt() {
    TestPlugins plugins = plugins();
    Specification model = Bench.WANDERING.model(plugins, "sd: 0.3");
    TestEvents events = new TestEvents();
    plugin().attach(events);
    FitResult followed =
        new Models(plugins, events, 1).fit(model, FitOptions.labelled("fit")).result();
    events.post(new Event.Progress("nothing", 0, 0));
    events.post(new Event.Warning("A warning."));
    events.post(new Event.RunFinished("fit", 1, Map.of(), RunResult.builder(followed).build()));
    assertThat(followed.point())
        .isEqualTo(plugins.models().fit(model, FitOptions.labelled("fit")).result().point());
  }
}
