package org.otolith.api.result;

/** One line of a report's verdict, in plain words. */
public record Check(String name, Status status, String finding) {
  /** How a check came out. */
  public enum Status {
    PASS,
    WARN,
    FAIL
  }
}
