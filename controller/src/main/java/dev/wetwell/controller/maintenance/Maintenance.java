package dev.wetwell.controller.maintenance;

/**
 * Somebody's work on a pump or on the station. No time ends it.
 *
 * @param note empty if there is none
 * @param sinceWallMs from the epoch; it only labels
 * @param remindAtMs from when it counts as left on
 */
public record Maintenance(String owner, String note, long sinceWallMs, long remindAtMs) {
  /** The longest run in Hand that a pump's owner may give it from afar. */
  public static final long MAX_BUMP_MS = 60_000;

  /** A pump may be away at the workshop, so its reminder can be put off further than usual. */
  public static long maxPumpReminderMs(long usualMs) {
    return Math.max(30 * 86_400_000L, usualMs);
  }

  public boolean isOwnedBy(String who) {
    return owner.equals(who);
  }

  public boolean isLeftOn(long nowMs) {
    return nowMs >= remindAtMs;
  }

  public Maintenance remindingAt(long atMs) {
    return new Maintenance(owner, note, sinceWallMs, atMs);
  }

  /** For a reader who may know neither names nor notes. */
  public Maintenance withoutNames(String somebody) {
    return new Maintenance(somebody, "", sinceWallMs, remindAtMs);
  }

  /** As in: under maintenance by ana ("new seal"). */
  public String words() {
    return "under maintenance by " + owner + quotedNote();
  }

  /** With a space before it; empty if there is no note. */
  public String quotedNote() {
    return note.isEmpty() ? "" : " (\"" + note + "\")";
  }

  /** Why a command for this subject is refused. */
  public String refusal(String subject) {
    return "%s is %s, until %s or an engineer ends that".formatted(subject, words(), owner);
  }
}
