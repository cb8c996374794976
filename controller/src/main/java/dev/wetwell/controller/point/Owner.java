package dev.wetwell.controller.point;

/**
 * The part of the station that a point belongs to.
 *
 * @param id empty for a kind of which a station has only one; a stage's is its number, from 1
 */
public record Owner(Kind kind, String id) {

  /** Each kind has a folder, with which the ids of its points begin. */
  public enum Kind {
    STATION("station"),
    WELL("well"),
    POWER("power"),
    CONTROL("control"),
    STAGE("stages"),
    PUMP("pumps"),
    SENSOR("sensors"),
    FLOAT("floats"),
    DEVICE("devices"),
    SITE_SIGNAL("site"),
    PROFILE("profiles"),
    ALARM("alarms");

    private final String folder;

    Kind(String folder) {
      this.folder = folder;
    }
  }

  public static Owner pump(String id) {
    return new Owner(Kind.PUMP, id);
  }

  public static Owner alarm(String id) {
    return new Owner(Kind.ALARM, id);
  }

  /** Such as {@code well} or {@code pumps/P1}. */
  public String path() {
    return id.isEmpty() ? kind.folder : kind.folder + "/" + id;
  }

  public String pointId(String name) {
    return path() + "/" + name;
  }
}
