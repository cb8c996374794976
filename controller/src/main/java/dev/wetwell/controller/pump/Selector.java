package dev.wetwell.controller.pump;

import dev.wetwell.controller.maintenance.Maintenance;
import dev.wetwell.controller.signal.Bit;
import dev.wetwell.controller.signal.InputImage;
import org.jspecify.annotations.Nullable;

/**
 * A pump's Hand-Off-Auto: the panel switch, and under it what was commanded.
 *
 * @param panel null until the switch has been read
 * @param offBy who commanded Off, if anybody has
 * @param lease a remote Hand or hold-out, which ends by itself
 * @param maintenance holds the pump Off over the rest, but for its owner's Hand
 */
public record Selector(
    @Nullable Mode panel,
    @Nullable String offBy,
    @Nullable Lease lease,
    @Nullable Maintenance maintenance) {

  /** A mode that is commanded for a set time. */
  public record Lease(Mode mode, String owner, long untilMs) {}

  Mode mode() {
    if (panel != Mode.AUTO) {
      return panel == null ? Mode.OFF : panel;
    }
    if (maintenance != null && !isInRemoteHand()) {
      return Mode.OFF;
    }
    if (lease != null) {
      return lease.mode();
    }
    return offBy == null ? Mode.AUTO : Mode.OFF;
  }

  public boolean namesNobody() {
    return offBy == null && lease == null && maintenance == null;
  }

  /** Beginning maintenance ends a remote Hand; renewing it leaves its owner's. */
  public Selector with(Maintenance work) {
    return new Selector(panel, offBy, (maintenance == null ? withoutHand() : this).lease, work);
  }

  public Selector withoutMaintenance() {
    return new Selector(panel, offBy, withoutHand().lease, null);
  }

  public Selector withoutHand() {
    return isInRemoteHand() ? new Selector(panel, offBy, null, maintenance) : this;
  }

  /** Whether the owner of its maintenance has it in Hand for a moment. */
  boolean isBumped() {
    return maintenance != null && isInRemoteHand();
  }

  private boolean isInRemoteHand() {
    return lease != null && lease.mode() == Mode.HAND;
  }

  /** A timed mode overrides an Off, which applies again when the time ends. */
  public Selector commanded(Mode mode, String owner, long untilMs) {
    return switch (mode) {
      case AUTO -> new Selector(panel, null, null, maintenance);
      case OFF -> new Selector(panel, owner, null, maintenance);
      case HAND, HELD_OUT ->
          new Selector(panel, offBy, new Lease(mode, owner, untilMs), maintenance);
    };
  }

  Selector next(PumpSettings settings, InputImage image) {
    Mode position = position(settings, image);
    // Somebody at the panel must not find the pump running in a remote Hand on going back to Auto.
    boolean ends =
        lease != null
            && (image.nowMs() >= lease.untilMs()
                || (lease.mode() == Mode.HAND && position != null && position != Mode.AUTO));
    return position == panel && !ends
        ? this
        : new Selector(position, offBy, ends ? null : lease, maintenance);
  }

  private @Nullable Mode position(PumpSettings settings, InputImage image) {
    Bit hand = settings.hand() == null ? Bit.OFF : image.bit(settings.hand());
    Bit auto = settings.auto() == null ? hand.not() : image.bit(settings.auto());
    if (hand == Bit.UNKNOWN || auto == Bit.UNKNOWN || (hand.isOn() && auto.isOn())) {
      // The last position holds, except that nobody could end a Hand that cannot be read.
      return panel == Mode.HAND ? Mode.AUTO : panel;
    }
    return hand.isOn() ? Mode.HAND : auto.isOn() ? Mode.AUTO : Mode.OFF;
  }
}
