package dev.wetwell.engineering.init;

import dev.wetwell.foundation.text.BadInput;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** A Raspberry Pi's header, with an ADS1115 for a transducer. */
final class PiPanel implements DraftPanel {
  /**
   * By BCM number, clear of I²C and the serial console. Outputs take them from the front, where the
   * Pi pulls them down while it boots, and inputs from the back.
   */
  private static final List<Integer> LINES =
      List.of(17, 27, 22, 23, 24, 25, 12, 13, 16, 26, 20, 21, 19, 18, 11, 10, 9, 8, 7, 6, 5, 4);

  private final Deque<Integer> free = new ArrayDeque<>(LINES);
  private final boolean floatsOnly;

  PiPanel(boolean floatsOnly) {
    this.floatsOnly = floatsOnly;
  }

  static void checkRoomFor(int pumps, boolean floatsOnly) throws BadInput {
    int needed = floatsOnly ? 4 * pumps + 6 : 3 * pumps + 4;
    if (needed > LINES.size()) {
      throw new BadInput(
          "this station needs %s GPIO lines, and a Pi has %s to spare; use a Modbus module"
              .formatted(needed, LINES.size()));
    }
  }

  @Override
  public String devices() {
    String header =
        """
        # Lines have their BCM numbers. A contact joins its line to 3.3 V, through an isolator.
        # CHECK: a relay board that switches on a low line needs "invert: true" on every output.
        pi:
          type: gpio
        """;
    return floatsOnly
        ? header
        : header
            + """
            adc:
              type: ads1115
              full_scale: 4.096 V
            """;
  }

  @Override
  public String nextRelay() {
    return "{device: pi, gpio: " + free.removeFirst() + "}";
  }

  @Override
  public String nextContact() {
    return "{device: pi, gpio: " + free.removeLast() + "}";
  }

  @Override
  public boolean hasContactLeft() {
    return !free.isEmpty();
  }

  @Override
  public String transducer() {
    return "{device: adc, channel: 0}";
  }

  @Override
  public String counts() {
    return "[4800, 24000]  # CHECK: 4 mA and 20 mA through a shunt of 150 ohms";
  }
}
