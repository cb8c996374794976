package dev.wetwell.hmi.account;

import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

/**
 * Recognises a password that has been right, since a client may send it with every request. It
 * holds a digest under a key that is never stored. Not thread-safe.
 */
final class PasswordCache {
  private static final String ALGORITHM = "HmacSHA256";
  private static final int KEY_BYTES = 32;
  private static final int MAX_KEPT = 1000;

  private record Place(Account account, String address) {}

  private final Map<Account, byte[]> digests = new HashMap<>();
  private final Set<Place> places = new HashSet<>();
  private byte @Nullable [] key;

  void add(Account account, String password, String address) {
    if (places.size() >= MAX_KEPT) {
      places.clear();
      digests.clear();
    }
    digests.put(account, digest(password));
    places.add(new Place(account, address));
  }

  boolean knows(Account account) {
    return digests.containsKey(account);
  }

  boolean has(Account account, String password) {
    return MessageDigest.isEqual(digests.get(account), digest(password));
  }

  boolean wasAt(Account account, String address) {
    return places.contains(new Place(account, address));
  }

  private byte[] digest(String password) {
    if (key == null) {
      key = new byte[KEY_BYTES];
      new SecureRandom().nextBytes(key);
    }
    try {
      Mac mac = Mac.getInstance(ALGORITHM);
      mac.init(new SecretKeySpec(key, ALGORITHM));
      return mac.doFinal(Passwords.bytes(password));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("every Java has " + ALGORITHM, e);
    }
  }
}
