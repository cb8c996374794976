package dev.wetwell.hal.pi;

import com.pi4j.io.spi.Spi;
import com.pi4j.io.spi.SpiBus;
import com.pi4j.io.spi.SpiChipSelect;
import com.pi4j.io.spi.SpiMode;
import com.pi4j.io.spi.SpiProvider;
import dev.wetwell.config.wiring.ConverterDevice.Mcp3008;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * An MCP3008. SPI has no acknowledgement, so an empty socket answers too. The chip is recognised by
 * the shape of its answer: a null bit, ten bits of count, and then the count again, backwards.
 */
final class Mcp3008Link implements ConverterLink {
  /** Well under the 1.35 MHz that the chip manages on its lowest supply. */
  private static final int CLOCK_HZ = 500_000;

  private static final byte START = 0x01;
  private static final int AGAINST_GROUND = 0x80;
  private static final int LARGEST_COUNT = 0x3FF;

  // In the last four bytes of the answer. The two copies of the count share its lowest bit.
  private static final int NULL_BIT = 1 << 26;
  private static final int COUNT_SHIFT = 16;
  private static final int REVERSED_COUNT_SHIFT = 15;

  private final Providers providers;
  private final Spi spi;

  private Mcp3008Link(Providers providers, Spi spi) {
    this.providers = providers;
    this.spi = spi;
  }

  static ConverterLink open(Mcp3008 chip, SpiProvider provider) throws IOException {
    Providers providers = Providers.start(provider);
    Spi spi =
        providers.openOrClose(
            context ->
                provider.create(
                    Spi.newConfigBuilder(context)
                        .id("mcp3008")
                        .bus(SpiBus.getByNumber(chip.bus()))
                        .chipSelect(SpiChipSelect.getByNumber(chip.chipSelect()))
                        .mode(SpiMode.MODE_0)
                        .baud(CLOCK_HZ)
                        .build()),
            "the bus cannot be opened; switch SPI on in raspi-config, and put this user in the spi group");
    return new Mcp3008Link(providers, spi);
  }

  @Override
  public Map<Integer, Integer> convert(List<Integer> channels) throws IOException {
    Map<Integer, Integer> counts = new HashMap<>();
    boolean sawOne = false;
    for (int channel : channels) {
      int answer = exchange(channel);
      counts.put(channel, count(answer));
      sawOne |= answer != 0;
    }
    if (!sawOne) {
      throw new IOException("it answers only zeros; the chip is missing, or every input is at 0 V");
    }
    return counts;
  }

  @Override
  public boolean isSaturated(int count) {
    return count == LARGEST_COUNT;
  }

  @Override
  public void close() {
    // Pi4J's own shutdown leaves the device's file open.
    spi.close();
    providers.close();
  }

  private int exchange(int channel) throws IOException {
    byte[] request = {START, (byte) (AGAINST_GROUND | (channel << 4)), 0, 0, 0};
    byte[] answer = new byte[request.length];
    // A failed transfer throws nothing, and leaves the answer at zero.
    if (Providers.call(() -> spi.transfer(request, 0, answer, 0, request.length))
        != request.length) {
      throw new IOException("the transfer failed");
    }
    return ByteBuffer.wrap(answer).getInt(1);
  }

  private static int count(int answer) throws IOException {
    int count = (answer >> COUNT_SHIFT) & LARGEST_COUNT;
    int again = (Integer.reverse(answer) >> REVERSED_COUNT_SHIFT) & LARGEST_COUNT;
    if ((answer & NULL_BIT) != 0 || count != again) {
      throw new IOException(
          "its answer is not an MCP3008's; the chip is missing, or its wires are noisy");
    }
    return count;
  }
}
