package dev.wetwell.bench.soak;

import static org.awaitility.Awaitility.await;

import com.ghgande.j2mod.modbus.facade.ModbusTCPMaster;
import dev.wetwell.deploy.testing.Child;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;

/** The soak's clients of the Modbus server. */
final class SoakModbus {
  private static final int SILENCE_COIL = 4002;

  /** Registers 0 to 115. */
  private static final byte[] READ_SUMMARY = {0, 1, 0, 0, 0, 6, 1, 3, 0, 0, 0, 116};

  /** Their answers are more than the sockets between hold. */
  private static final int UNREAD_POLLS = 1000;

  final int port = Child.freePort();

  SoakModbus() throws IOException {}

  /** Polls until the scan's live counter moves, gives a command and hangs up. */
  void visit() throws Exception {
    ModbusTCPMaster master =
        new ModbusTCPMaster("127.0.0.1", port, (int) SoakBench.TIMEOUT.toMillis(), false);
    master.connect();
    try {
      int first = liveCounter(master);
      await().atMost(SoakBench.TIMEOUT).until(() -> liveCounter(master) != first);
      master.writeCoil(SILENCE_COIL, true);
      master.writeCoil(SILENCE_COIL, false);
    } finally {
      master.disconnect();
    }
  }

  void stall(Duration time) throws IOException, InterruptedException {
    ByteBuffer polls = ByteBuffer.allocate(UNREAD_POLLS * READ_SUMMARY.length);
    while (polls.hasRemaining()) {
      polls.put(READ_SUMMARY);
    }
    try (SoakSockets stuck = new SoakSockets(port)) {
      stuck.open(1, polls.array());
      stuck.open(3, new byte[0]);
      stuck.open(3, Arrays.copyOf(READ_SUMMARY, 9));
      Thread.sleep(time.toMillis());
    }
  }

  private static int liveCounter(ModbusTCPMaster master) throws Exception {
    return master.readMultipleRegisters(0, 116)[0].getValue();
  }
}
