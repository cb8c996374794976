package dev.wetwell.controller.owner;

import org.jspecify.annotations.Nullable;

/**
 * The part of the station that a point or an alarm belongs to.
 *
 * @param id empty for a kind of which a station has only one; a stage's is its number, from 1
 * @param parent the profile of a stage that is not one of the normal stages; otherwise null
 */
public record Owner(Kind kind, String id, @Nullable Owner parent) {
  public static final Owner STATION = Kind.STATION.of("");
  public static final Owner WELL = Kind.WELL.of("");

  /** Each kind has a folder, with which the ids of its points begin. */
  public enum Kind {
    STATION("station", ""),
    WELL("well", ""),
    POWER("power", ""),
    CONTROL("control", ""),
    ALL_ALARMS("alarms", ""),
    STAGE("stages", "stage"),
    PUMP("pumps", "pump"),
    SENSOR("sensors", "sensor"),
    FLOAT("floats", "float"),
    DEVICE("devices", "device"),
    SITE_SIGNAL("site", "signal"),
    PROFILE("profiles", "profile"),
    ALARM("alarms", "alarm");

    private final String folder;
    private final String label;

    Kind(String folder, String label) {
      this.folder = folder;
      this.label = label;
    }

    public Owner of(String id) {
      return new Owner(this, id, null);
    }

    public String folder() {
      return folder;
    }

    /** The word for one of several; empty where a station has only one. */
    public String label() {
      return label;
    }
  }

  public static Owner pump(String id) {
    return Kind.PUMP.of(id);
  }

  public static Owner alarm(String id) {
    return Kind.ALARM.of(id);
  }

  /** The stage at this index, from 0, of a profile or of the normal stages. */
  public static Owner stage(int index, @Nullable Owner profile) {
    return new Owner(Kind.STAGE, String.valueOf(index + 1), profile);
  }

  /** Such as {@code well} or {@code pumps/P1}. */
  public String path() {
    String own = id.isEmpty() ? kind.folder : kind.folder + "/" + id;
    return parent == null ? own : parent.pointId(own);
  }

  public String pointId(String name) {
    return path() + "/" + name;
  }
}
