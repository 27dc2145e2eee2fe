package org.otolith.api.model;

import java.util.Optional;
import java.util.Set;
import java.util.random.RandomGenerator;

/**
 * The years to come, and the chance that is in them.
 *
 * @param years how many follow the model's last
 * @param chance what each state is drawn from; without it, each takes its expected value
 * @param held the processes that take their expected values all the same. Each is named by its path
 *     in the model file, by the start or the end of that, or as {@code all}
 */
public record Horizon(int years, Optional<RandomGenerator> chance, Set<String> held) {
  public Horizon {
    if (years < 1) {
      throw new IllegalArgumentException("a horizon has at least one year");
    }
    held = Set.copyOf(held);
  }

  /** Returns years in which every state takes its expected value. */
  public static Horizon expected(int years) {
    return new Horizon(years, Optional.empty(), Set.of());
  }

  /** Returns whether a name that a user gave stands for a process. */
  public static boolean names(String name, String process) {
    return name.equals("all")
        || process.equals(name)
        || process.startsWith(name + ".")
        || process.endsWith("." + name);
  }

  /** Returns whether a process is among those that are held. */
  public boolean holds(String process) {
    return held.stream().anyMatch(name -> names(name, process));
  }
}
