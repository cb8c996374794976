package dev.wetwell.controller;

import dev.wetwell.controller.command.Command;
import dev.wetwell.controller.command.CommandRequest;
import dev.wetwell.controller.signal.Bit;
import dev.wetwell.controller.signal.InputImage;
import dev.wetwell.controller.signal.Output;
import dev.wetwell.controller.signal.Times;
import java.util.ArrayList;
import java.util.List;

/**
 * The panel's push buttons, its heartbeat and the self-test.
 *
 * @param heartbeat a square wave, since a module holds a steady output for a dead controller
 * @param handedOver whether the heartbeat is not getting out, so that the panel's own floats run
 *     the pumps
 */
record PanelState(
    Bit silence,
    Bit reset,
    Bit test,
    long testUntilMs,
    boolean heartbeat,
    long beatAtMs,
    boolean handedOver) {
  static final PanelState AT_BOOT =
      new PanelState(
          Bit.UNKNOWN, Bit.UNKNOWN, Bit.UNKNOWN, Times.LONG_AGO, false, Times.LONG_AGO, false);

  private static final long BEAT_MS = 500;
  private static final long SELF_TEST_MS = 10_000;
  private static final String WHO = "the panel";

  /** The heartbeat runs only while this controller is able to control. */
  PanelState next(PanelSettings settings, InputImage image, boolean canControl) {
    Output wire = settings.heartbeat();
    boolean beats = wire != null && canControl && image.nowMs() - beatAtMs >= BEAT_MS;
    return new PanelState(
        image.bit(settings.silence()),
        image.bit(settings.reset()),
        image.bit(settings.test()),
        testUntilMs,
        canControl && heartbeat != beats,
        beats ? image.nowMs() : beatAtMs,
        wire != null && !(canControl && image.isUp(wire.device())));
  }

  /** Only a press counts, so a jammed button neither mutes the horn nor defeats a latch. */
  List<CommandRequest> pressedSince(PanelState before) {
    if (silence == before.silence && reset == before.reset && test == before.test) {
      return List.of();
    }
    List<CommandRequest> requests = new ArrayList<>();
    if (before.silence.isOff() && silence.isOn()) {
      requests.add(new CommandRequest(WHO, new Command.Silence()));
    }
    if (before.reset.isOff() && reset.isOn()) {
      requests.add(new CommandRequest(WHO, new Command.Acknowledge(null)));
      requests.add(new CommandRequest(WHO, new Command.Reset(null)));
    }
    if (before.test.isOff() && test.isOn()) {
      requests.add(new CommandRequest(WHO, new Command.SelfTest()));
    }
    return requests;
  }

  static boolean isPress(CommandRequest request) {
    return request.equals(new CommandRequest(WHO, request.command()));
  }

  PanelState testing(long nowMs) {
    return new PanelState(
        silence, reset, test, nowMs + SELF_TEST_MS, heartbeat, beatAtMs, handedOver);
  }

  /** After an edit, so that a button that was rewired or inverted does not seem to be pressed. */
  PanelState withButtonsUnread() {
    return new PanelState(
        Bit.UNKNOWN, Bit.UNKNOWN, Bit.UNKNOWN, testUntilMs, heartbeat, beatAtMs, handedOver);
  }
}
