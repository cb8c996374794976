package dev.wetwell.hmi.sparkplug;

/** The topics of one edge node. */
record NodeTopics(String group, String node) {
  private static final String NAMESPACE = "spBv1.0/";

  static String state(String host) {
    return NAMESPACE + "STATE/" + host;
  }

  String birth() {
    return of("NBIRTH");
  }

  String data() {
    return of("NDATA");
  }

  String death() {
    return of("NDEATH");
  }

  String command() {
    return of("NCMD");
  }

  private String of(String type) {
    return NAMESPACE + group + "/" + type + "/" + node;
  }
}
