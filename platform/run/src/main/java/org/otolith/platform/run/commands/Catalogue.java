package org.otolith.platform.run.commands;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.otolith.api.input.Location;
import org.otolith.api.input.Problem;
import org.otolith.api.model.ProcessModel;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Plugin;
import org.otolith.api.plugin.Plugins;
import org.otolith.platform.host.Faults;
import org.otolith.platform.host.Installation;
import org.otolith.platform.host.Lease;

/**
 * Everything that is installed. The types of service are found from the bundles, so a new one needs
 * no entry anywhere.
 *
 * @param services in order of type and id
 * @param bundles the version of each, by name
 * @param problems with jars that cannot be used
 */
public record Catalogue(
    List<Service> services, Map<String, String> bundles, List<Problem> problems) {
  /**
   * One service.
   *
   * @param fleetOptions those of a process model; otherwise none
   */
  public record Service(
      String type, Description description, List<Option> fleetOptions, Plugins.Origin origin) {}

  /** Starts every bundle of a lease, and lists what they offer. */
  public static Catalogue of(Lease lease) {
    List<Service> services = new ArrayList<>();
    List<Problem> problems = new ArrayList<>();
    for (Map.Entry<String, Class<? extends Plugin>> type : lease.types().entrySet()) {
      for (Plugin plugin : lease.all(type.getValue())) {
        try {
          List<Option> fleet =
              plugin instanceof ProcessModel model ? model.fleetOptions() : List.of();
          services.add(
              new Service(type.getKey(), plugin.description(), fleet, lease.origin(plugin)));
        } catch (RuntimeException | LinkageError e) {
          problems.add(Location.NONE.problem(new Faults(lease::bundleOf).describe(e, plugin)));
        }
      }
    }
    problems.addAll(lease.problems());
    return new Catalogue(services, lease.versions(), problems);
  }

  /** Returns the services that have a name as their type, id or bundle. */
  public Catalogue only(String name) {
    List<Service> named =
        services.stream()
            .filter(
                s -> List.of(s.type(), s.description().id(), s.origin().bundle()).contains(name))
            .toList();
    return new Catalogue(named, bundles, problems);
  }

  /** Returns the maps and lists of {@code otolith plugins --json}. */
  public Map<String, Object> toTree() {
    Map<String, Object> tree = new LinkedHashMap<>();
    tree.put("format", 1);
    tree.put("version", Installation.version());
    tree.put("services", services.stream().map(Catalogue::toTree).toList());
    tree.put("bundles", bundles);
    tree.put("problems", problems.stream().map(Problem::toString).toList());
    return tree;
  }

  private static Map<String, Object> toTree(Service service) {
    Map<String, Object> tree = new LinkedHashMap<>();
    tree.put("type", service.type());
    tree.put("id", service.description().id());
    tree.put("summary", service.description().summary());
    tree.put("citation", service.description().citation());
    tree.put("bundle", service.origin().bundle());
    tree.put("version", service.origin().version());
    tree.put("options", toTrees(service.description().options()));
    if (!service.fleetOptions().isEmpty()) {
      tree.put("fleet_options", toTrees(service.fleetOptions()));
    }
    return tree;
  }

  /** Returns options as {@link #toTree} gives them. */
  public static List<Map<String, Object>> toTrees(List<Option> options) {
    List<Map<String, Object>> trees = new ArrayList<>();
    for (Option option : options) {
      Map<String, Object> tree = new LinkedHashMap<>();
      tree.put("name", option.name());
      tree.put("type", option.type().name().toLowerCase(Locale.ROOT));
      tree.put("help", option.help());
      tree.put("required", option.isRequired());
      option.defaultYaml().ifPresent(yaml -> tree.put("default", yaml));
      option.defaultType().ifPresent(id -> tree.put("default_type", id));
      option.serviceType().ifPresent(type -> tree.put("service", Lease.kind(type)));
      if (!option.choices().isEmpty()) {
        tree.put("choices", option.choices());
      }
      if (Double.isFinite(option.minimum())) {
        tree.put("minimum", option.minimum());
      }
      if (Double.isFinite(option.maximum())) {
        tree.put("maximum", option.maximum());
      }
      if (!option.children().isEmpty()) {
        tree.put("options", toTrees(option.children()));
      }
      trees.add(tree);
    }
    return trees;
  }
}
