package dev.wetwell.hmi.account;

import dev.wetwell.foundation.text.BadInput;
import java.nio.charset.StandardCharsets;
import java.security.SecureRandom;
import java.text.Normalizer;
import org.bouncycastle.crypto.generators.OpenBSDBCrypt;

/**
 * The slow hash. It is bcrypt, since a hash that needs much memory would compete with the station.
 */
final class Passwords {
  private static final int COST = 11;
  private static final int SALT_BYTES = 16;

  /** Bcrypt would ignore the rest. */
  private static final int MAX_BYTES = 72;

  private static final SecureRandom RANDOM = new SecureRandom();

  /** Matches no password, and is as slow to check as a real one. */
  static final String DUMMY_HASH = "$2y$" + COST + "$" + ".".repeat(53);

  private Passwords() {}

  static String hash(String password) throws BadInput {
    if (password.isBlank()) {
      throw new BadInput("The password is empty");
    }
    if (password.chars().anyMatch(Character::isISOControl)) {
      throw new BadInput("The password holds a control character, which no login form could type");
    }
    if (bytes(password).length > MAX_BYTES) {
      throw new BadInput("The password is too long; the limit is " + MAX_BYTES + " bytes");
    }
    byte[] salt = new byte[SALT_BYTES];
    RANDOM.nextBytes(salt);
    return OpenBSDBCrypt.generate(bytes(password), salt, COST);
  }

  static boolean isHash(String text) {
    return text.matches("\\$2y\\$(0[4-9]|1[0-6])\\$[./A-Za-z0-9]{53}");
  }

  static boolean matches(String hash, String password) {
    byte[] typed = bytes(password);
    return typed.length <= MAX_BYTES
        && password.indexOf(0) < 0
        && OpenBSDBCrypt.checkPassword(hash, typed);
  }

  /** A phone and a terminal may compose the same accent differently. */
  static byte[] bytes(String password) {
    return Normalizer.normalize(password, Normalizer.Form.NFC).getBytes(StandardCharsets.UTF_8);
  }
}
