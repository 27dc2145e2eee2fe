package org.otolith.platform.server.worker;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.otolith.api.input.Location;
import org.otolith.api.input.Problem;
import org.otolith.api.run.Analysis;
import org.otolith.platform.host.Container;
import org.otolith.platform.host.Lease;
import org.otolith.platform.run.commands.Catalogue;
import org.otolith.platform.run.commands.Commands;
import org.otolith.platform.server.Json;

/** Lists a container's services as {@code otolith plugins --json} does, with its commands. */
final class InstalledServices {
  private InstalledServices() {}

  static Reply.Inventory of(Container container) {
    try (Lease lease = container.lease()) {
      Catalogue installed = Catalogue.of(lease);
      List<Problem> problems = new ArrayList<>();
      for (Problem problem : installed.problems()) {
        String jar = new File(problem.location().file()).getName();
        problems.add(new Location(jar, 0).problem(problem.cause()));
      }
      ObjectNode tree =
          Json.MAPPER.valueToTree(
              new Catalogue(installed.services(), installed.bundles(), problems).toTree());
      ArrayNode commands = tree.putArray("commands");
      Commands.all(lease).forEach(command -> commands.add(describe(command)));
      Map<String, String> rejected = new TreeMap<>();
      container.rejected().forEach((jar, why) -> rejected.put(jar.getFileName().toString(), why));
      return new Reply.Inventory(tree, rejected);
    }
  }

  private static ObjectNode describe(Analysis command) {
    ObjectNode tree = Json.object();
    tree.put("id", command.description().id()).put("summary", command.description().summary());
    tree.set("arguments", Json.MAPPER.valueToTree(command.arguments()));
    tree.put("reads_models", Commands.readsModels(command));
    tree.set(
        "options", Json.MAPPER.valueToTree(Catalogue.toTrees(command.description().options())));
    return tree;
  }
}
