package dev.wetwell.config.yaml;

import dev.wetwell.controller.setpoint.SetpointKey;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The declaration of a section: its keys, in the order in which messages list them. */
public record Keys(List<Key> all) implements Kind {
  /**
   * The default is spelt as in the file. It is null where the reader works one out, or has none.
   */
  public record Key(
      String name, Kind kind, @Nullable String byDefault, String description, boolean secret) {
    public Key(String name, Kind kind, @Nullable String byDefault, String description) {
      this(name, kind, byDefault, description, false);
    }
  }

  public Keys() {
    this(List.of());
  }

  /** One key for each constant, under its name in lower case. */
  public static Keys of(Class<? extends Enum<?>> type, Kind kind, String description) {
    return new Keys(
        Kind.choice(type).words().stream()
            .map(name -> new Key(name, kind, null, description))
            .toList());
  }

  public Keys key(String name, Kind kind, String description) {
    return and(new Key(name, kind, null, description));
  }

  public Keys key(String name, Kind kind, String byDefault, String description) {
    return and(new Key(name, kind, byDefault, description));
  }

  /** Text at this key is a secret, which {@link SecretMask} hides. Where one is kept is none. */
  public Keys secret(String name, Kind kind, String description) {
    return and(new Key(name, kind, null, description, true));
  }

  /** A key that is also a live setpoint, and has its name, default and description from that. */
  public Keys live(SetpointKey key, Kind kind) {
    return and(new Key(key.key(), kind, key.byDefault(), key.description() + " (a setpoint)"));
  }

  public Keys and(Keys more) {
    return new Keys(Stream.concat(all.stream(), more.all.stream()).toList());
  }

  private Keys and(Key key) {
    return and(new Keys(List.of(key)));
  }

  public List<String> names() {
    return all.stream().map(Key::name).toList();
  }
}
