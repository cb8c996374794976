package dev.wetwell.config;

import dev.wetwell.config.station.StationSource;
import dev.wetwell.config.yaml.SecretMask;
import dev.wetwell.foundation.text.BadInput;
import java.util.Map;
import java.util.TreeMap;

/** Station files for people to read. A secret has the same number in all that one mask covers. */
public final class StationMask {
  private final SecretMask mask = new SecretMask(StationReader.KEYS);

  public StationSource over(StationSource source) throws BadInput {
    String text = mask.over(source.name(), source.text(), StationReader.KEYS);
    Map<String, String> profiles = new TreeMap<>(source.profiles());
    for (Map.Entry<String, String> profile : profiles.entrySet()) {
      profile.setValue(mask.over(profile.getKey(), profile.getValue(), null));
    }
    return new StationSource(source.name(), text, profiles);
  }
}
