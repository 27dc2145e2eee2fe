package org.otolith.platform.input.settings;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.otolith.api.input.Location;
import org.otolith.api.plugin.Settings;

/**
 * Which of the keys that a user gave had an effect.
 *
 * @param idle in order of line; the keys within an idle one are not listed
 */
public record KeyReview(List<Idle> idle, Set<Key> effective) {
  /** The review of no keys. */
  public static final KeyReview NONE = new KeyReview(List.of(), Set.of());

  /** Where a key was given, and its dotted path. */
  public record Key(Location location, String path) {
    // Written out because a record's own versions are slow to link, and every run needs these.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Key that
          && Objects.equals(location, that.location)
          && Objects.equals(path, that.path);
    }

    @Override
    public int hashCode() {
      return Objects.hash(location, path);
    }
  }

  /**
   * A key without effect.
   *
   * @param stated whether its reader said so, as opposed to never having read it
   */
  public record Idle(Key key, String why, boolean stated) {
    /** Returns the warning. */
    public String message() {
      return key.location.problem(key.path + " has no effect: " + why).toString();
    }
  }

  /**
   * Reviews settings whose readers have finished.
   *
   * @param reader what read them, such as "the model"
   */
  public static KeyReview of(Settings settings, String reader) {
    KeyReview review = new KeyReview(new ArrayList<>(), new HashSet<>());
    review.add((BoundSettings) settings, reader);
    review.idle.sort(Comparator.comparingInt(each -> each.key.location.line()));
    return review;
  }

  /** Returns whether anything has asked for a key's value. */
  public static boolean isRead(Settings settings, String key) {
    return settings.has(key) && ((BoundSettings) settings).entry(key).isRead();
  }

  /** Counts a key, and all within it, as read. */
  public static void takeAsRead(Settings settings, String key) {
    if (settings.has(key)) {
      var unused = settings.yaml(key);
    }
  }

  /** Returns a warning for each idle key. */
  public List<String> warnings() {
    return idle.stream().map(Idle::message).toList();
  }

  private void add(BoundSettings settings, String reader) {
    for (String name : settings.keys()) {
      if (settings.isGiven(name)) {
        add(new Key(settings.location(name), settings.path(name)), settings.entry(name), reader);
      }
    }
  }

  private void add(Key key, BoundSettings.Entry entry, String reader) {
    if (entry.whyNoEffect().isPresent()) {
      idle.add(new Idle(key, entry.whyNoEffect().get(), true));
    } else if (entry.isRead()) {
      effective.add(key);
      if (entry.peek() instanceof BoundSettings.Service service) {
        // Its id was used to find it.
        takeAsRead(service.options(), "type");
        add(service.options(), reader);
      } else if (entry.peek() instanceof BoundSettings inner) {
        add(inner, reader);
      }
    } else if (!entry.peek().equals(false)) {
      // To turn off what is not there asks for nothing that is not done.
      String why = reader + " makes no use of it with these settings and data";
      idle.add(new Idle(key, why + ". It stands for: " + entry.help(), false));
    }
  }
}
