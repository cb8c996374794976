package dev.wetwell.historian.format;

import dev.wetwell.controller.site.RetainedSite;
import dev.wetwell.controller.site.Site;
import java.util.Map;

/** The site's own inputs and outputs, by id. */
record StoredSite(Map<String, Beyond> inputs, Map<String, Relay> outputs) {
  static StoredSite of(RetainedSite site) {
    return new StoredSite(
        StoredMaps.each(site.inputs(), Beyond::of), StoredMaps.each(site.outputs(), Relay::of));
  }

  RetainedSite restored() {
    return new RetainedSite(
        StoredMaps.each(inputs, Beyond::restored), StoredMaps.each(outputs, Relay::restored));
  }

  record Beyond(boolean high, boolean low) {
    static Beyond of(RetainedSite.Beyond beyond) {
      return new Beyond(beyond.high(), beyond.low());
    }

    RetainedSite.Beyond restored() {
      return new RetainedSite.Beyond(high, low);
    }
  }

  record Relay(boolean asked, StoredDebounce state) {
    static Relay of(Site.Relay relay) {
      return new Relay(relay.asked(), StoredDebounce.of(relay.state()));
    }

    Site.Relay restored() {
      return new Site.Relay(asked, state.restored());
    }
  }
}
