package dev.wetwell.deploy.design;

import dev.wetwell.deploy.cli.Replies;
import dev.wetwell.engineering.init.InitAnswers;
import dev.wetwell.engineering.init.Question;
import dev.wetwell.foundation.text.BadInput;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Gathers the answers for a first station file: from flags, then replies, then defaults. */
final class Interview {
  private final Replies replies;
  private final PrintWriter err;
  private final InitAnswers answers = new InitAnswers();
  private final List<String> assumed = new ArrayList<>();

  Interview(Replies replies, PrintWriter err) {
    this.replies = replies;
    this.err = err;
  }

  InitAnswers hold(Map<Question, String> flags) throws BadInput, IOException, InterruptedException {
    for (Question question : Question.values()) {
      String flagged = flags.get(question);
      if (flagged != null) {
        takeFlag(question, flagged);
      } else if (answers.needs(question)) {
        ask(question);
      }
    }
    if (!assumed.isEmpty()) {
      err.println("Not answered, so assumed: " + String.join(", ", assumed) + ".");
    }
    return answers;
  }

  private void takeFlag(Question question, String text) throws BadInput {
    if (question != Question.DEPTH && !answers.needs(question)) {
      String other = question == Question.OVERFLOW ? "--depth" : "this kind of I/O (--io)";
      throw new BadInput(question.flag() + " does not go with " + other);
    }
    give(question, text, question.flag());
  }

  private void ask(Question question) throws BadInput, IOException, InterruptedException {
    String suggestion = answers.suggestion(question);
    while (true) {
      if (replies.areTyped()) {
        err.print(question.prompt() + " [" + suggestion + "]: ");
        err.flush();
      }
      Optional<String> reply = replies.next();
      if (reply.isEmpty()) {
        assumed.add(question.flag() + " " + suggestion);
      }
      try {
        give(question, reply.filter(line -> !line.isBlank()).orElse(suggestion), question.prompt());
        return;
      } catch (BadInput problem) {
        // Asking a pipe again would give every later answer to the wrong question.
        if (!replies.areTyped()) {
          throw problem;
        }
        err.println(problem.getMessage());
      }
    }
  }

  private void give(Question question, String text, String subject) throws BadInput {
    try {
      answers.give(question, text);
    } catch (BadInput problem) {
      throw new BadInput(subject + ": " + problem.getMessage());
    }
  }
}
