package dev.wetwell.foundation.text;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** What there is to say about one file, each as {@code file:line: subject: text}. */
public final class FileMessages {
  private record Remark(int line, String text) {}

  private final String fileName;
  private final List<Remark> remarks = new ArrayList<>();

  public FileMessages(String fileName) {
    this.fileName = fileName;
  }

  /** Lines count from 1. The subject is empty where the remark is about the line itself. */
  public FileMessages add(int line, String subject, String text) {
    String about = subject.isEmpty() ? "" : subject + ": ";
    remarks.add(new Remark(line, fileName + ":" + line + ": " + about + text));
    return this;
  }

  public int count() {
    return remarks.size();
  }

  public List<String> inLineOrder() {
    return remarks.stream()
        .sorted(Comparator.comparingInt(Remark::line))
        .map(Remark::text)
        .toList();
  }

  public BadInput asBadInput() {
    return new BadInput(String.join("\n", inLineOrder()));
  }

  public void throwIfAny() throws BadInput {
    if (!remarks.isEmpty()) {
      throw asBadInput();
    }
  }
}
