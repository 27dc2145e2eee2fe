package org.otolith.platform.engine.tape;

/**
 * Which recorded nodes use which, among those that a result needs and a random effect reaches. A
 * <i>link</i> is one use: twice the user, plus 1 for its right argument.
 */
final class Dependencies {
  /** By node: the latest stage of the effects that it depends on. */
  final int[] earliest;

  /** A node's links to its users lie in {@link #links}, from its entry here to the next node's. */
  final int[] firstLink;

  final int[] links;
  final int lastStage;

  private final Recording source;
  private final int[] uses;

  /**
   * Traces a recording.
   *
   * @param uses by node, positive where a result needs it
   */
  Dependencies(Recording source, int[] variableStages, int[] uses) {
    this.source = source;
    this.uses = uses;
    earliest = new int[source.size];
    int last = Tape.NO_STAGE;
    for (int node = 0; node < source.size; node++) {
      earliest[node] =
          switch (source.code[node]) {
            case Recording.CONSTANT -> Tape.NO_STAGE;
            case Recording.VARIABLE -> variableStages[source.left[node]];
            default -> Math.max(earliest[source.left[node]], earliest[source.right[node]]);
          };
      last = Math.max(last, earliest[node]);
    }
    lastStage = last;
    int staged = last == Tape.NO_STAGE ? 0 : source.size;
    firstLink = new int[staged + 1];
    for (int link = 0; link < 2 * staged; link++) {
      if (argument(link) >= 0) {
        firstLink[argument(link)]++;
      }
    }
    for (int node = 0; node < staged; node++) {
      firstLink[node + 1] += firstLink[node];
    }
    links = new int[firstLink[staged]];
    for (int link = 2 * staged - 1; link >= 0; link--) {
      if (argument(link) >= 0) {
        links[--firstLink[argument(link)]] = link;
      }
    }
  }

  int size() {
    return earliest.length;
  }

  /** Returns whether a node is an effect, or is needed and depends on one. */
  boolean isStaged(int node) {
    return earliest[node] != Tape.NO_STAGE && (uses[node] > 0 || isVariable(node));
  }

  boolean isVariable(int node) {
    return source.code[node] == Recording.VARIABLE;
  }

  /** Returns the node that a link uses, or -1 if there is no such link. */
  int argument(int link) {
    int user = link >> 1;
    if (source.code[user] < 0 || uses[user] == 0) {
      return -1;
    }
    boolean right = (link & 1) == 1;
    int argument = right ? source.right[user] : source.left[user];
    return earliest[argument] == Tape.NO_STAGE || (right && argument == source.left[user])
        ? -1
        : argument;
  }
}
