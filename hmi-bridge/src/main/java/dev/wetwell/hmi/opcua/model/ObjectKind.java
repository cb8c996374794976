package dev.wetwell.hmi.opcua.model;

import dev.wetwell.controller.owner.Owner;
import java.util.Optional;
import java.util.stream.Stream;

/** The object types, by the kind of owner that each stands for. Any other owner is a folder. */
enum ObjectKind {
  STATION("StationType", Owner.Kind.STATION, "A pump station"),
  WELL("WetWellType", Owner.Kind.WELL, "A wet well, with its level and flows"),
  PUMP("PumpType", Owner.Kind.PUMP, "A pump and its starter"),
  STAGE("StageType", Owner.Kind.STAGE, "The levels that call one more pump"),
  SENSOR("LevelSensorType", Owner.Kind.SENSOR, "A level transducer"),
  FLOAT("FloatSwitchType", Owner.Kind.FLOAT, "A float switch or electrode"),
  DEVICE("FieldDeviceType", Owner.Kind.DEVICE, "A device that carries inputs and outputs"),
  POWER("PowerSupplyType", Owner.Kind.POWER, "The mains and the generator"),
  SITE("SiteSignalType", Owner.Kind.SITE_SIGNAL, "An input or output of the site"),
  ALARM("AlarmPointsType", Owner.Kind.ALARM, "An alarm as plain values");

  final String typeName;
  final String description;
  private final Owner.Kind owner;

  ObjectKind(String typeName, Owner.Kind owner, String description) {
    this.typeName = typeName;
    this.owner = owner;
    this.description = description;
  }

  static Optional<ObjectKind> of(Owner owner) {
    return Stream.of(values()).filter(kind -> kind.owner == owner.kind()).findFirst();
  }

  String typePath() {
    return "types/" + typeName;
  }
}
