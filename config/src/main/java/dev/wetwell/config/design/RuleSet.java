package dev.wetwell.config.design;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** A manual whose rules a station can be checked against. */
public enum RuleSet {
  HEC_24("hec-24", "FHWA HEC-24, Highway Stormwater Pump Station Design"),
  TM_5_814_2("tm-5-814-2", "US Army TM 5-814-2, Pumping Stations and Force Mains"),
  MDOT("mdot", "MDOT Drainage Manual, appendix 10-B"),
  LA_FLOOD_CONTROL("la-flood-control", "Los Angeles flood-control pumping manual");

  private final String key;
  private final String title;

  RuleSet(String key, String title) {
    this.key = key;
    this.title = title;
  }

  /** Its name in the station file and on the command line. */
  public String key() {
    return key;
  }

  public String title() {
    return title;
  }

  public static List<String> keys() {
    return Arrays.stream(values()).map(RuleSet::key).toList();
  }

  /** In any letter case. */
  public static Optional<RuleSet> withKey(String key) {
    return Arrays.stream(values()).filter(set -> set.key.equalsIgnoreCase(key)).findFirst();
  }
}
