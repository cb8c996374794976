package dev.wetwell.deploy.packaging;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Holds the file NOTICE against the jars that are bundled. */
final class Notices {
  private static final String OWN_LICENCE = "Apache-2.0";

  private Notices() {}

  /** The jars and the licences' texts are given by their file names. */
  static List<String> faults(String notice, List<String> jars, List<String> texts) {
    List<String> faults = new ArrayList<>();
    List<String> named = words(notice, "Jars:");
    for (String jar : jars) {
      if (!jar.startsWith("wetwell-") && named.stream().noneMatch(name -> covers(name, jar))) {
        faults.add(jar + " is bundled, and has no entry in NOTICE");
      }
    }
    for (String name : named) {
      if (jars.stream().noneMatch(jar -> covers(name, jar))) {
        faults.add(name + " is in NOTICE, and is not bundled");
      }
    }
    for (String licence : words(notice, "Licence:")) {
      if (!licence.equals(OWN_LICENCE) && !texts.contains(licence + ".txt")) {
        faults.add(licence + " is in NOTICE, and has no text in licenses");
      }
    }
    return faults;
  }

  /** A name has no version, and a star in it stands for anything. */
  private static boolean covers(String name, String jar) {
    return jar.matches(Pattern.quote(name).replace("*", "\\E.*\\Q") + "-\\d.*\\.jar");
  }

  private static List<String> words(String notice, String label) {
    return notice
        .lines()
        .map(String::strip)
        .filter(line -> line.startsWith(label))
        .flatMap(line -> Stream.of(line.split(" +")).skip(1))
        .distinct()
        .toList();
  }
}
