package org.otolith.bundles.compare;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** Fits sorted into lettered groups, within each of which some conditions all hold. */
final class Groups {
  private static final int LETTERS = 26;

  private final List<Condition> conditions;

  /** What each group's fits have in common: a value for each condition. */
  private final List<List<Object>> traits = new ArrayList<>();

  private final Map<String, Integer> groupOfFit = new LinkedHashMap<>();

  Groups(List<Compared> fits, List<Condition> conditions) {
    this.conditions = conditions;
    Map<List<Object>, Integer> known = new HashMap<>();
    for (Compared fit : fits) {
      List<Object> own = conditions.stream().map(condition -> condition.of(fit)).toList();
      if (known.putIfAbsent(own, traits.size()) == null) {
        traits.add(own);
      }
      groupOfFit.put(fit.name(), known.get(own));
    }
  }

  /** Returns a fit's letter; empty if it is in no group. */
  String of(Compared fit) {
    Integer group = groupOfFit.get(fit.name());
    return group == null ? "" : letter(group);
  }

  /** Says why a fit's group stands apart from each other group; empty if there is no other. */
  String whyApart(Compared fit) {
    int own = groupOfFit.getOrDefault(fit.name(), 0);
    Map<String, List<String>> byReason = new LinkedHashMap<>();
    for (int other = 0; other < traits.size(); other++) {
      if (other != own) {
        byReason.computeIfAbsent(reason(own, other), key -> new ArrayList<>()).add(letter(other));
      }
    }
    StringJoiner text = new StringJoiner(" ");
    byReason.forEach(
        (reason, others) ->
            text.add(
                "Not comparable with group " + String.join(", ", others) + ": " + reason + "."));
    return text.toString();
  }

  /** Says why two fits, each of which has a group, are apart; empty if they are not. */
  String whyApart(Compared one, Compared other) {
    return reason(groupOfFit.getOrDefault(one.name(), 0), groupOfFit.getOrDefault(other.name(), 0));
  }

  private String reason(int one, int other) {
    StringJoiner reasons = new StringJoiner("; ");
    boolean otherStates = false;
    for (int i = 0; i < conditions.size(); i++) {
      boolean follows = otherStates && conditions.get(i) == Condition.PROCESS_SDS;
      if (!follows && !traits.get(one).get(i).equals(traits.get(other).get(i))) {
        reasons.add(conditions.get(i).breach());
        otherStates |= conditions.get(i) == Condition.PROCESS_ERRORS;
        // Other differences follow from these two, and would only hide them.
        if (conditions.get(i) == Condition.DATA || conditions.get(i) == Condition.MEASURE) {
          break;
        }
      }
    }
    return reasons.toString();
  }

  private static String letter(int group) {
    String last = String.valueOf((char) ('A' + group % LETTERS));
    return group < LETTERS ? last : letter(group / LETTERS - 1) + last;
  }
}
