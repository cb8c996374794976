package dev.wetwell.hydraulics.plant;

import dev.wetwell.controller.signal.Times;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The mishaps planned for a plant, and which of them are upon it now. */
final class Mishaps {
  private final List<Mishap> planned = new ArrayList<>();
  private List<Mishap> present = List.of();
  private boolean anyPresent;
  private long nextChangeMs = Times.NEVER;

  Mishaps copy(long nowMs) {
    Mishaps copy = new Mishaps();
    copy.planned.addAll(planned);
    copy.review(nowMs);
    return copy;
  }

  List<Mishap> present() {
    return present;
  }

  void plan(Mishap mishap, long nowMs) {
    planned.add(mishap);
    review(nowMs);
  }

  void advanceTo(long nowMs) {
    if (nowMs >= nextChangeMs) {
      review(nowMs);
    }
  }

  boolean has(Mishap.Kind kind, int subject) {
    return anyPresent && find(kind, subject) != null;
  }

  double size(Mishap.Kind kind, int subject) {
    Mishap found = anyPresent ? find(kind, subject) : null;
    return found == null ? 0 : found.size();
  }

  private @Nullable Mishap find(Mishap.Kind kind, int subject) {
    for (int index = 0; index < present.size(); index++) {
      Mishap each = present.get(index);
      if (each.kind() == kind && each.subject() == subject) {
        return each;
      }
    }
    return null;
  }

  private void review(long nowMs) {
    planned.removeIf(each -> each.untilMs() <= nowMs);
    present = planned.stream().filter(each -> each.fromMs() <= nowMs).toList();
    anyPresent = !present.isEmpty();
    nextChangeMs =
        planned.stream()
            .mapToLong(each -> each.fromMs() <= nowMs ? each.untilMs() : each.fromMs())
            .min()
            .orElse(Times.NEVER);
  }
}
