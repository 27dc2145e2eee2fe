package org.otolith.platform.server.upload;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.LinkedListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.primitives.Longs;
import java.util.List;
import java.util.Optional;
import org.otolith.platform.server.Refusal;

/** A request's named values, whether from its query, a form or JSON. Each is taken once. */
public final class Fields {
  static final String OPTION = "option.";
  private static final int LONGEST = 10_000;
  private static final int MOST = 1000;

  private final ListMultimap<String, String> values = LinkedListMultimap.create();

  /** Adds a value. A dash in a name counts as an underscore, so that flags can be copied. */
  public void add(String name, String value) {
    if (value.length() > LONGEST || values.size() >= MOST) {
      throw Refusal.tooLarge(
          "a request may have "
              + MOST
              + " fields of "
              + LONGEST
              + " characters; send files as files");
    }
    values.put(name.replace('-', '_'), value);
  }

  /** Adds a JSON value: an array as repeats, and a mapping as the YAML that it also is. */
  void add(String name, JsonNode value) {
    if (value.isArray()) {
      value.forEach(item -> add(name, item.isTextual() ? item.asText() : item.toString()));
    } else if (!value.isNull()) {
      add(name, value.isTextual() ? value.asText() : value.toString());
    }
  }

  public List<String> takeAll(String name) {
    return List.copyOf(values.removeAll(name));
  }

  public Optional<String> take(String name) {
    List<String> given = takeAll(name).stream().distinct().toList();
    if (given.size() > 1) {
      throw Refusal.badInput(name + " may be given only once");
    }
    return given.stream().findFirst();
  }

  public long takeWhole(String name, long least, long most, long otherwise) {
    Optional<String> text = take(name).filter(given -> !given.isEmpty());
    if (text.isEmpty()) {
      return otherwise;
    }
    Long value = Longs.tryParse(text.get().strip());
    if (value == null || value < least || value > most) {
      throw Refusal.badInput(
          "%s must be a whole number from %s to %s, not %s"
              .formatted(name, least, most, Refusal.quote(text.get())));
    }
    return value;
  }

  /** Refuses any field that has not been taken, and names those that there are. */
  public void finish(List<String> known) {
    if (!values.isEmpty()) {
      String name = values.keys().iterator().next();
      throw Refusal.badInput(
          "there is no field "
              + Refusal.quote(name)
              + " here; there are "
              + String.join(", ", known));
    }
  }
}
