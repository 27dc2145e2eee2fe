package org.otolith.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.otolith.api.model.ParameterOptions;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.run.Analysis;
import org.otolith.platform.host.Lease;
import org.otolith.platform.model.ModelFile;
import org.otolith.platform.run.commands.Catalogue;
import org.otolith.platform.run.commands.Commands;

/** Everything that is installed explains itself. */
class DescriptionsTest {
  private final List<String> undocumented = new ArrayList<>();

  @Test
  void everyServiceAndOptionHasASentenceOfHelp() {
    try (Lease lease = Product.otolith().container().lease()) {
      Catalogue catalogue = Catalogue.of(lease);
      assertThat(catalogue.problems()).isEmpty();
      assertThat(catalogue.services()).isNotEmpty();
      for (Catalogue.Service service : catalogue.services()) {
        check(service.description());
        check(service.description().id() + " fleet", service.fleetOptions());
      }
      Commands.all(lease).forEach(command -> check(command.description()));
    }
    check("model file", ModelFile.options(List.of()));
    check("parameter", ParameterOptions.ALL);
    assertThat(undocumented).isEmpty();
  }

  @Test
  void everyCommandHasHelpAndAPlaceInTheManual() throws IOException {
    String manual = Files.readString(Product.CHECKOUT.resolve("docs/commands.md"));
    try (Lease lease = Product.otolith().container().lease()) {
      for (Analysis command : Commands.all(lease)) {
        String name = command.description().id();
        assertThat(Product.run(name, "--help").assertStatus(0).out())
            .contains("Usage: otolith " + name);
        assertThat(manual).as("docs/commands.md").contains("`" + name + " ");
      }
    }
  }

  private void check(Description description) {
    check(description.id(), description.summary());
    check(description.id(), description.options());
  }

  private void check(String owner, List<Option> options) {
    for (Option option : options) {
      check(owner + "." + option.name(), option.help());
      check(owner + "." + option.name(), option.children());
    }
  }

  private void check(String name, String help) {
    if (!help.matches("(?s)\\S+ .*\\.")) {
      undocumented.add(name + ": '" + help + "'");
    }
  }
}
