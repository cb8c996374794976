package dev.wetwell.hal.modbus;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.wetwell.config.wiring.ModbusLink;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

@EnabledOnOs(OS.LINUX)
@Timeout(60)
class SerialShutdownTest {
  @Test
  void aPortStaysOpenWhileTheProcessEnds() throws Exception {
    Process child =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                Ending.class.getName())
            .redirectErrorStream(true)
            .start();
    String said = new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(0, child.waitFor(), said);
  }

  /** Uses a new pty from a shutdown hook, as a controller does to stop its pumps. */
  static final class Ending {
    private Ending() {}

    public static void main(String[] arguments) throws IOException {
      ByteLine line =
          new SerialLine(
              new ModbusLink.Serial("/dev/ptmx", 9600, ModbusLink.Parity.NONE, 1, false));
      line.open(System.nanoTime());
      Runtime.getRuntime()
          .addShutdownHook(new Thread(() -> Runtime.getRuntime().halt(listenAndWrite(line))));
      System.exit(2);
    }

    private static int listenAndWrite(ByteLine line) {
      try {
        line.read(new byte[1], 0, 1, System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(200));
        line.write(new byte[] {1});
        return 0;
      } catch (IOException e) {
        System.out.println(e.getMessage());
        return 1;
      }
    }
  }
}
