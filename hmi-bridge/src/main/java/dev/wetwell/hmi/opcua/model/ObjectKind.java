package dev.wetwell.hmi.opcua.model;

import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The object types, and which paths of the catalogue are of each. Any other path is a folder. */
@SuppressWarnings("ImmutableEnumChecker") // A Pattern is immutable.
enum ObjectKind {
  STATION("StationType", "station", "A pump station"),
  WELL("WetWellType", "well", "A wet well, with its level and flows"),
  PUMP("PumpType", "pumps/[^/]+", "A pump and its starter"),
  STAGE("StageType", "(profiles/[^/]+/)?stages/[^/]+", "The levels that call one more pump"),
  SENSOR("LevelSensorType", "sensors/[^/]+", "A level transducer"),
  FLOAT("FloatSwitchType", "floats/[^/]+", "A float switch or electrode"),
  DEVICE("FieldDeviceType", "devices/[^/]+", "A device that carries inputs and outputs"),
  POWER("PowerSupplyType", "power", "The mains and the generator"),
  SITE("SiteSignalType", "site/[^/]+", "An input or output of the site"),
  ALARM("AlarmPointsType", "alarms/[^/]+", "An alarm as plain values");

  final String typeName;
  final String description;
  private final Pattern paths;

  ObjectKind(String typeName, String paths, String description) {
    this.typeName = typeName;
    this.paths = Pattern.compile(paths);
    this.description = description;
  }

  static Optional<ObjectKind> at(String path) {
    return Stream.of(values()).filter(kind -> kind.paths.matcher(path).matches()).findFirst();
  }

  String typePath() {
    return "types/" + typeName;
  }
}
