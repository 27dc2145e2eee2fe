package org.otolith.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.otolith.api.plugin.Plugin;
import org.otolith.platform.host.Lease;

/** A plugin of an earlier release may have chosen any id that was free then. */
class ServiceIdsTest {
  @Test
  void eachServiceThatIsNewInAReleasedTypeGivesWay() throws IOException {
    List<String> released =
        Files.readAllLines(
            Product.CHECKOUT.resolve("distribution/src/test/resources/services-of-1.0.0.txt"));
    List<String> added = new ArrayList<>();
    try (Lease lease = Product.otolith().container().lease()) {
      lease
          .types()
          .forEach(
              (kind, type) -> {
                for (Plugin service :
                    released.stream().anyMatch(line -> line.startsWith(kind + " "))
                        ? lease.all(type)
                        : List.<Plugin>of()) {
                  String name = kind + " " + service.description().id();
                  assertThat(service.givesWay()).as(name).isEqualTo(!released.contains(name));
                  added.addAll(service.givesWay() ? List.of(name) : List.of());
                }
              });
    }
    assertThat(added).contains("time-variation covariate");
  }
}
