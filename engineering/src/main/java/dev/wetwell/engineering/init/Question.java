package dev.wetwell.engineering.init;

import dev.wetwell.foundation.text.Words;

/** What a first station file needs to know, in the order of asking. */
public enum Question {
  ID("Station id (letters, digits, _, - and .)"),
  NAME("Station name"),
  SERVICE("Service (wastewater or stormwater)"),
  UNITS("Units (si or us)"),
  PUMPS("Number of pumps (1 to 8)"),
  CAPACITY("Capacity of one pump"),
  DIAMETER("Inside diameter of the well"),
  BOTTOM("Elevation of the well's floor"),
  /** Never asked: it is another way to give the overflow. */
  DEPTH("Depth from the floor to the overflow"),
  OVERFLOW("Elevation at which water spills"),
  LEVEL("Level by transducer or floats"),
  IO("I/O (" + Words.either(IoKind.names()) + ")"),
  HOST("Address of the I/O module (127.0.0.1 for \"wetwell rig\")"),
  PORT("Port");

  private final String prompt;

  Question(String prompt) {
    this.prompt = prompt;
  }

  public String prompt() {
    return prompt;
  }

  public String flag() {
    return "--" + Words.lower(name());
  }
}
