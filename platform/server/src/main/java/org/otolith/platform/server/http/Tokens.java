package org.otolith.platform.server.http;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.Map;
import java.util.function.Consumer;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;
import org.otolith.platform.server.store.Disk;

/** The secrets that open the server: one for users, and perhaps one for an administrator. */
public final class Tokens {
  private static final String USER = "OTOLITH_TOKEN";
  private static final String ADMINISTRATOR = "OTOLITH_ADMIN_TOKEN";

  private final String user;
  private final String administrator;

  private Tokens(String user, String administrator) {
    this.user = user;
    this.administrator = administrator;
  }

  /** Takes the tokens from the environment. Failing that, the users' is kept in a file. */
  public static Tokens of(Map<String, String> environment, Path file, Consumer<String> say)
      throws IOException {
    String user = environment.getOrDefault(USER, "").strip();
    if (user.isEmpty()) {
      user = Files.exists(file) ? Files.readString(file).strip() : "";
      if (user.isEmpty()) {
        user = Base64.getUrlEncoder().withoutPadding().encodeToString(randomBytes());
        Files.deleteIfExists(file);
        Files.writeString(Files.createFile(file, Disk.ownerOnly(file, "rw-------")), user + "\n");
        Disk.syncTree(file);
      }
      say.accept(USER + " is not set, so the token is the one in " + file);
    }
    String administrator = environment.getOrDefault(ADMINISTRATOR, "").strip();
    if (administrator.equals(user)) {
      throw new InputException(
          new Location(ADMINISTRATOR, 0), "it must differ from the users' token");
    }
    return new Tokens(user, administrator);
  }

  boolean hasAdministrator() {
    return !administrator.isEmpty();
  }

  boolean isAdministrator(String token) {
    return hasAdministrator() && same(token, administrator);
  }

  boolean isKnown(String token) {
    return same(token, user) || isAdministrator(token);
  }

  static byte[] randomBytes() {
    byte[] bytes = new byte[32];
    new SecureRandom().nextBytes(bytes);
    return bytes;
  }

  /** Compares in a time that tells nothing of the secret. */
  static boolean same(String given, String secret) {
    return MessageDigest.isEqual(
        given.getBytes(StandardCharsets.UTF_8), secret.getBytes(StandardCharsets.UTF_8));
  }
}
