package dev.wetwell.hal.modbus;

import dev.wetwell.foundation.modbus.ModbusFrame;
import java.io.IOException;
import java.net.ProtocolException;
import java.util.concurrent.TimeUnit;

/** The line that some units share, and the framing that is spoken on it. One request at a time. */
abstract class FramedLink {
  final ByteLine line;
  private volatile boolean waiting;
  private volatile long askedAtNanos;
  private long breaks;

  FramedLink(ByteLine line) {
    this.line = line;
  }

  /**
   * One try. The timeout covers all of it, from connecting to the last byte of the reply.
   *
   * @return a reply of that unit which answers or refuses the query
   */
  ModbusFrame ask(int unit, ModbusQuery query, long timeoutMs) throws IOException {
    askedAtNanos = System.nanoTime();
    long deadlineNanos = askedAtNanos + TimeUnit.MILLISECONDS.toNanos(timeoutMs);
    waiting = true;
    try {
      line.open(deadlineNanos);
      return exchange(unit, query, deadlineNanos);
    } catch (Silence e) {
      line.discard();
      throw new IOException("no reply within " + timeoutMs + " ms", e);
    } catch (ProtocolException e) {
      line.discard();
      throw e;
    } catch (IOException e) {
      breaks++;
      line.reset();
      throw e;
    } finally {
      waiting = false;
    }
  }

  /**
   * Sends the request on the open line, and waits for its reply.
   *
   * @throws ProtocolException if what came is not the reply
   */
  abstract ModbusFrame exchange(int unit, ModbusQuery query, long deadlineNanos) throws IOException;

  /** How often the line itself has failed. */
  long breaks() {
    return breaks;
  }

  void abandonRequestOlderThan(long ageMs) {
    if (waiting && System.nanoTime() - askedAtNanos > TimeUnit.MILLISECONDS.toNanos(ageMs)) {
      line.abort();
    }
  }

  /** The deadline has passed. */
  static final class Silence extends IOException {
    private static final long serialVersionUID = 1;
  }
}
