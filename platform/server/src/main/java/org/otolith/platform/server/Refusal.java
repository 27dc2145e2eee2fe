package org.otolith.platform.server;

import com.google.common.base.Ascii;

/** A request that is not carried out, with the HTTP status and the code that say why. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final int status;
  private final String code;

  public Refusal(int status, String code, String message) {
    super(message);
    this.status = status;
    this.code = code;
  }

  public static Refusal badInput(String message) {
    return new Refusal(400, "bad_input", message);
  }

  public static Refusal notFound(String message) {
    return new Refusal(404, "not_found", message);
  }

  public static Refusal conflict(String message) {
    return new Refusal(409, "conflict", message);
  }

  public static Refusal tooLarge(String message) {
    return new Refusal(413, "too_large", message);
  }

  /** Returns a user's text in quotes, cut to a length that suits a message. */
  public static String quote(String text) {
    return "'" + Ascii.truncate(text, 120, "...").replaceAll("\\p{Cntrl}", "?") + "'";
  }

  public int status() {
    return status;
  }

  public String code() {
    return code;
  }
}
