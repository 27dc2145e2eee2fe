package org.otolith.distribution.keys;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.otolith.api.input.InputException;
import org.otolith.api.model.ParameterOptions;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Plugin;
import org.otolith.api.plugin.Plugins;
import org.otolith.api.plugin.Settings;

/**
 * Sets each key that a schema describes, in turn, to several values. Each value must change the
 * result, be refused, or be warned of, apart from one that may restate the default. A key that is
 * warned of must leave the numbers as they were, and each key must change them somewhere.
 */
final class KeyWalk {
  /** A file that can be changed and run. Either may throw an {@link InputException}. */
  interface Subject {
    Subject with(String path, String yaml);

    Settings settings();

    Outcome run();
  }

  /**
   * What came of a file.
   *
   * @param numbers what a key that is warned of must not change
   * @param extras whatever else counts as a change
   */
  record Outcome(Object numbers, Object extras, List<String> warnings) {
    boolean sameAs(Outcome other) {
      return numbers.equals(other.numbers) && extras.equals(other.extras);
    }

    boolean warnsOf(String path) {
      return idlePaths().anyMatch(path::equals);
    }

    /** Returns whether the key, or one that holds it, is said to have no effect. */
    boolean warnsAround(String path) {
      return idlePaths().anyMatch(idle -> (path + ".").startsWith(idle + "."));
    }

    private Stream<String> idlePaths() {
      return warnings.stream()
          .filter(warning -> warning.contains(" has no effect: "))
          .map(warning -> warning.substring(0, warning.indexOf(" has no effect: ")))
          .map(head -> head.substring(head.lastIndexOf(' ') + 1));
    }
  }

  /**
   * A place in the schema.
   *
   * @param id the same wherever the schema repeats it, as a service's keys are under each fleet
   * @param inParameter whether it is within a parameter, whose keys can nest without end
   */
  private record Key(String path, String id, Option option, boolean inParameter) {
    String name() {
      return path.substring(path.lastIndexOf('.') + 1);
    }

    Key child(String owner, Option child) {
      return new Key(path + "." + child.name(), owner + "." + child.name(), child, inParameter);
    }
  }

  /** Tries the keys of each service and parameter in every context, not only until they matter. */
  private static final boolean EXHAUSTIVE = Boolean.getBoolean("otolith.exhaustive");

  /**
   * Even without effect on the optimum, a name given once makes the first state of a walk a
   * parameter, and a single group starts from the value of its first bin. Yearly values start from
   * a level that no year has.
   */
  private static final Set<String> MAY_MOVE_THE_START =
      Set.of("parameter.shared", "parameter.groups", "parameter.value");

  private final Plugins plugins;
  private final TrialValues values;
  private final Set<String> failures = new TreeSet<>();
  private final Set<String> described = new TreeSet<>();
  private final Set<String> effective = new HashSet<>();
  private final Set<String> opened = new HashSet<>();
  private String context = "";
  private int trials;

  KeyWalk(Plugins plugins, TrialValues values) {
    this.plugins = plugins;
    this.values = values;
  }

  /** Tries some top-level keys of a file that runs without any such warning. */
  void walk(String name, Subject file, List<Option> options) {
    context = name;
    file.run().idlePaths().forEach(path -> fail(path, "is warned of before any change"));
    for (Option option : options) {
      describe(option.name(), option);
      visit(file, new Key(option.name(), option.name(), option, false));
    }
  }

  /**
   * Tries one key that lies deeper in a file.
   *
   * @param owner the id of the service or group that has it
   */
  void walk(String name, Subject file, String path, String owner, Option option) {
    context = name;
    visit(file, new Key(path, owner + "." + option.name(), option, false));
  }

  /** Returns each breach of the property, and each key that no value was seen to matter to. */
  List<String> failures() {
    List<String> all = new ArrayList<>(failures);
    described.stream()
        .filter(id -> !effective.contains(id) && !values.neverMatters(id))
        .forEach(id -> all.add(id + " never changed a result: it needs other values or a context"));
    return all;
  }

  int keys() {
    return described.size();
  }

  int trials() {
    return trials;
  }

  /** Lists the keys from the descriptions alone, so that one that the walk misses is noticed. */
  private void describe(String id, Option option) {
    if (!described.add(id)) {
      return;
    }
    switch (option.type()) {
      case GROUP -> option.children().forEach(child -> describe(id + "." + child.name(), child));
      case PARAMETER ->
          ParameterOptions.ALL.forEach(child -> describe("parameter." + child.name(), child));
      case SERVICE -> {
        for (Plugin service : services(option)) {
          for (Option child : service.description().options()) {
            describe(id(option, service) + "." + child.name(), child);
          }
        }
      }
      case MAP -> {
        described.remove(id);
        describe(id, option.children().get(0));
      }
      default -> {}
    }
  }

  private void visit(Subject file, Key key) {
    Option option = key.option;
    switch (option.type()) {
      case NUMBER, INTEGER, FLAG, TEXT, CHOICE, PATH, ANY, LIST ->
          attempt(file, key, values.of(key.id, option));
      case GROUP -> group(file, key);
      case SERVICE -> service(file, key);
      case PARAMETER -> parameter(file, key);
      case MAP -> {
        List<String> present = at(file, key.path).map(Settings::keys).orElse(List.of());
        for (String name : values.names(option, present)) {
          Option item = option.children().get(0);
          visit(file, new Key(key.path + "." + name, key.id, item, key.inParameter));
        }
      }
      default -> throw new AssertionError("the walk does not know keys of type " + option.type());
    }
  }

  private void group(Subject file, Key key) {
    boolean present = at(file, key.path).isPresent();
    String least = values.least(key.id, key.option);
    if (!present) {
      attempt(file, key, List.of(least));
    }
    (present ? Optional.of(file) : base(file, key.path, least))
        .ifPresent(base -> children(base, key, key.id, key.option.children()));
  }

  private void service(Subject file, Key key) {
    List<? extends Plugin> services = services(key.option);
    List<String> forms = new ArrayList<>();
    services.forEach(each -> forms.add(values.forms(id(key.option, each), each).get(0)));
    String present = at(file, key.path).map(settings -> settings.text("type")).orElse("");
    if (key.path.equals("population")) {
      // Each process model has contexts of its own, as it needs other data and other fleets.
      services = services.stream().filter(each -> each.description().id().equals(present)).toList();
    } else {
      boolean all = !key.inParameter && opened.add((EXHAUSTIVE ? context : "") + key.id);
      attempt(file, key, all ? forms : one(forms));
    }
    for (Plugin service : services) {
      String id = id(key.option, service);
      List<Option> options = service.description().options();
      if (service.description().id().equals(present) && !key.inParameter) {
        children(file, key, id, options);
      } else if (!opened.contains(context + id)
          && (EXHAUSTIVE
              || options.stream().anyMatch(each -> isUnproven(id + "." + each.name())))) {
        for (String form : values.forms(id, service)) {
          Optional<Subject> base = base(file, key.path, form);
          if (base.isPresent()) {
            opened.add(context + id);
            children(base.get(), key, id, options);
          }
        }
      }
    }
  }

  private boolean isUnproven(String id) {
    return !effective.contains(id) && !values.neverMatters(id);
  }

  private void parameter(Subject file, Key key) {
    List<String> fixed = values.of(key.id, key.option);
    attempt(file, key, Stream.concat(Stream.of("estimate"), fixed.stream()).toList());
    Key inner = new Key(key.path, key.id, key.option, true);
    if (!key.inParameter) {
      // Some switches suit only a few parameters, so each is offered them until one does.
      List<Option> switches =
          ParameterOptions.ALL.stream()
              .filter(
                  each -> each.type() == Option.Type.FLAG && isUnproven("parameter." + each.name()))
              .toList();
      children(file, inner, "parameter", switches);
    }
    if (key.id.equals("parameter.for")
        || key.path.matches(".*varies.*varies.*")
        || !opened.add(EXHAUSTIVE ? context + key.id : key.id)) {
      return;
    }
    // The platform reads these keys alike for all. A parameter that can differ in every way takes
    // every form, and others one each.
    boolean everyForm = values.takesEveryForm(key.id);
    if (!everyForm && !EXHAUSTIVE && !values.isInspected(key.option) && opened.size() % 8 != 0) {
      return;
    }
    List<String> forms = new ArrayList<>(values.parameterForms());
    Collections.rotate(forms, -opened.size());
    forms.stream()
        .flatMap(form -> base(file, key.path, form).stream())
        .limit(everyForm ? forms.size() : 1)
        .forEach(base -> children(base, inner, "parameter", ParameterOptions.ALL));
  }

  private void children(Subject file, Key key, String owner, List<Option> options) {
    for (Option option : options) {
      Key child = key.child(owner, option);
      visit(file, child);
      if (effective.contains(child.id)) {
        effective.add(key.id);
      }
    }
  }

  private void attempt(Subject file, Key key, List<String> yamls) {
    boolean given =
        at(file, parent(key.path)).filter(owner -> owner.isGiven(key.name())).isPresent();
    Optional<Outcome> without = given ? outcome(file, key.path, "null") : Optional.of(file.run());
    Outcome before = without.orElseGet(file::run);
    List<String> silent = new ArrayList<>();
    for (String yaml : yamls) {
      trials++;
      Optional<Outcome> tried = outcome(file, key.path, yaml);
      if (tried.isEmpty()) {
        continue;
      }
      Outcome after = tried.get();
      if (after.warnsOf(key.path)) {
        if (without.isPresent()
            && !MAY_MOVE_THE_START.contains(key.id)
            && !after.numbers.equals(before.numbers)) {
          fail(
              key.path,
              "= " + yaml + " is warned of, but changes the result in " + near(file, key));
        }
      } else if (!after.sameAs(before)) {
        effective.add(key.id);
      } else if (before.idlePaths().toList().containsAll(after.idlePaths().toList())
          && !after.warnsAround(key.path)) {
        silent.add(yaml);
      }
    }
    // A key that cannot be left out is compared with the value that it has.
    if (without.isEmpty()
        ? silent.size() > 1
        : !values.mayRestateDefault(key.id, key.option, silent)) {
      fail(key.path, "= " + silent + " changes nothing, without a word, in " + near(file, key));
    }
  }

  /** Returns the file with a key set, if the keys within that one can then matter. */
  private static Optional<Subject> base(Subject file, String path, String yaml) {
    try {
      Subject changed = file.with(path, yaml);
      return changed.run().warnsAround(path) ? Optional.empty() : Optional.of(changed);
    } catch (InputException refused) {
      return Optional.empty();
    }
  }

  private static Optional<Outcome> outcome(Subject file, String path, String yaml) {
    try {
      return Optional.of(file.with(path, yaml).run());
    } catch (InputException refused) {
      return Optional.empty();
    } catch (RuntimeException e) {
      throw new AssertionError(path + " = " + yaml + " in " + file.settings(), e);
    }
  }

  private static Optional<Settings> at(Subject file, String path) {
    Settings settings = file.settings();
    for (String key : path.isEmpty() ? List.<String>of() : List.of(path.split("\\.", -1))) {
      if (!settings.has(key)) {
        return Optional.empty();
      }
      settings = settings.child(key);
    }
    return Optional.of(settings);
  }

  private static String parent(String path) {
    return path.substring(0, Math.max(0, path.lastIndexOf('.')));
  }

  /** Returns what is given beside a key. */
  private static String near(Subject file, Key key) {
    return at(file, parent(key.path))
        .map(
            owner ->
                owner.keys().stream()
                    .filter(owner::isGiven)
                    .map(name -> name.equals("type") ? owner.text(name) : name)
                    .collect(Collectors.joining(", ", "{", "}")))
        .orElse("{}");
  }

  /** Returns one of some choices, and another the next time. */
  private List<String> one(List<String> choices) {
    return List.of(choices.get(trials % choices.size()));
  }

  private List<? extends Plugin> services(Option option) {
    return plugins.all(option.serviceType().orElseThrow());
  }

  private static String id(Option option, Plugin service) {
    return option.serviceType().orElseThrow().getSimpleName() + ":" + service.description().id();
  }

  private void fail(String path, String what) {
    failures.add(path + " " + what + " (" + context + ")");
  }
}
