package dev.wetwell.foundation.text;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The messages about one file, each as {@code file:line: subject: text}. */
public final class FileMessages {
  private record Message(int line, String text) {}

  private final String fileName;
  private final List<Message> messages = new ArrayList<>();

  public FileMessages(String fileName) {
    this.fileName = fileName;
  }

  /** Lines count from 1. The subject is empty where the message is about the line itself. */
  public FileMessages add(int line, String subject, String text) {
    String about = subject.isEmpty() ? "" : subject + ": ";
    messages.add(new Message(line, fileName + ":" + line + ": " + about + text));
    return this;
  }

  public int count() {
    return messages.size();
  }

  public List<String> inLineOrder() {
    return messages.stream()
        .sorted(Comparator.comparingInt(Message::line))
        .map(Message::text)
        .toList();
  }

  public BadInput asBadInput() {
    return new BadInput(String.join("\n", inLineOrder()));
  }

  public void throwIfAny() throws BadInput {
    if (!messages.isEmpty()) {
      throw asBadInput();
    }
  }
}
