package org.otolith.platform.host;

/** Says why a jar cannot be used, in words that follow its name. */
final class UnusableJarException extends Exception {
  private static final long serialVersionUID = 1;

  UnusableJarException(String reason) {
    super(reason);
  }

  UnusableJarException(String reason, Throwable cause) {
    super(reason, cause);
  }
}
