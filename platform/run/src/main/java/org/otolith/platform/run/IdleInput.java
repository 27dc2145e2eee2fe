package org.otolith.platform.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.otolith.api.plugin.Settings;
import org.otolith.platform.input.settings.KeyReview;
import org.otolith.platform.model.FileFormat;

/** Finds the flags, and the keys of files, that a run was given and made no use of. */
final class IdleInput {
  /** The flags that every command has. */
  enum Flag {
    DATA,
    LIKELIHOOD,
    WEIGHTING,
    SET,
    SEED
  }

  private final RunRequest request;
  private final Set<Flag> taken = EnumSet.noneOf(Flag.class);
  private final Map<Path, Settings> files = new LinkedHashMap<>();
  private final Set<KeyReview.Idle> idleInModels = new HashSet<>();
  private final Set<KeyReview.Key> effectiveInModels = new HashSet<>();
  private boolean whole = true;

  IdleInput(RunRequest request) {
    this.request = request;
  }

  synchronized void took(Flag... flags) {
    taken.addAll(List.of(flags));
  }

  /** Notes the settings of a command's own file, in place of any earlier reading of it. */
  synchronized void read(Path file, Settings settings) {
    files.put(file, settings);
  }

  /** Notes a model that was fitted. A key may matter to one variant of a model and not another. */
  synchronized void fitted(KeyReview model) {
    idleInModels.addAll(model.idle());
    effectiveInModels.addAll(model.effective());
  }

  /** Notes that some of the work is not done here, so that a key may be read unseen. */
  synchronized void seesOnlyPart() {
    whole = false;
  }

  /** Returns a warning for each, once the command has finished. */
  synchronized List<String> warnings(Settings options) {
    String reader = "this run of " + request.command();
    List<String> warnings = new ArrayList<>();
    for (KeyReview.Idle each : idle(options, reader)) {
      String flag = RunRequest.flag(each.key().path());
      boolean isFlag = flag.equals(each.key().location().file());
      warnings.add(isFlag ? flag + " has no effect: " + each.why() : each.message());
    }
    for (Settings file : files.values()) {
      KeyReview.takeAsRead(file, FileFormat.OPTION.name());
      // Whoever gives a flag means it to take the place of the key of that name.
      request.options().keySet().forEach(key -> KeyReview.takeAsRead(file, key));
      if (request.data() != null) {
        KeyReview.takeAsRead(file, "data");
      }
      idle(file, reader).forEach(each -> warnings.add(each.message()));
    }
    if (whole) {
      Set<String> sorted = new TreeSet<>();
      idleInModels.stream()
          .filter(each -> !effectiveInModels.contains(each.key()))
          .forEach(each -> sorted.add(each.message()));
      warnings.addAll(sorted);
      for (Flag flag : Flag.values()) {
        if (isGiven(flag) && !taken.contains(flag)) {
          String name = RunRequest.flag(flag.name().toLowerCase(Locale.ROOT));
          warnings.add(name + " has no effect: " + reader + " " + lack(flag));
        }
      }
    }
    return warnings;
  }

  private List<KeyReview.Idle> idle(Settings settings, String reader) {
    return KeyReview.of(settings, reader).idle().stream()
        .filter(each -> whole || each.stated())
        .toList();
  }

  private boolean isGiven(Flag flag) {
    return switch (flag) {
      case DATA -> request.data() != null;
      case LIKELIHOOD -> request.likelihood() != null;
      case WEIGHTING -> request.weighting() != null;
      case SET -> !request.sets().isEmpty();
      case SEED -> request.seed() != RunRequest.DEFAULT_SEED;
    };
  }

  private static String lack(Flag flag) {
    return switch (flag) {
      case DATA -> "reads no stock's data that it could replace";
      case LIKELIHOOD, WEIGHTING -> "reads no model file";
      case SET -> "reads no file that it applies to";
      case SEED -> "neither fits a model nor draws anything at random";
    };
  }
}
