package dev.wetwell.hal;

import dev.wetwell.config.wiring.Wiring;
import dev.wetwell.controller.scan.FieldExchange;
import dev.wetwell.controller.scan.StationClock;
import dev.wetwell.controller.signal.Device;
import dev.wetwell.controller.signal.Output;
import dev.wetwell.hal.bus.BusThread;
import dev.wetwell.hal.bus.WritePolicy;
import dev.wetwell.hal.modbus.ModbusDriver;
import dev.wetwell.hal.pi.PiDrivers;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Keeps the station's devices and the scan in step, with one thread for each bus. */
public final class FieldIo implements AutoCloseable {
  private static final long CLOSE_WITHIN_NANOS = TimeUnit.SECONDS.toNanos(2);

  private final List<BusThread> buses;

  private FieldIo(List<BusThread> buses) {
    this.buses = buses;
  }

  /** A device that is absent is waited for, but a Pi's are refused off a Pi. */
  public static FieldIo start(
      Wiring wiring, WritePolicy writePolicy, FieldExchange exchange, StationClock clock)
      throws IOException {
    return new FieldIo(
        Stream.concat(
                PiDrivers.byBus(wiring).stream(), ModbusDriver.byBus(wiring.modbus()).stream())
            .map(drivers -> BusThread.start(drivers, writePolicy, exchange, clock))
            .toList());
  }

  /** False once a bus's thread has died. */
  public boolean isWorking() {
    return buses.stream().allMatch(BusThread::isAlive);
  }

  /** Whether every output holds a value that this controller wrote. */
  public boolean hasWrittenAll() {
    return buses.stream().allMatch(BusThread::hasWrittenAll);
  }

  /** Why the device cannot be read or written, if so. */
  public Optional<String> fault(Device device) {
    return buses.stream().flatMap(bus -> bus.faults(device)).findFirst();
  }

  public boolean isConfirmedOn(Output output) {
    return buses.stream().flatMap(BusThread::confirmedOn).anyMatch(output::equals);
  }

  /** After {@link #close}: what was last written on and could not be put to its stop value. */
  public List<Output> leftOn() {
    return buses.stream().flatMap(BusThread::leftOn).toList();
  }

  /** Writes the stop values and ends the threads. Gives up on silent devices within 2 s. */
  @Override
  public void close() {
    long deadlineNanos = System.nanoTime() + CLOSE_WITHIN_NANOS;
    BusThread.stopAll(buses, deadlineNanos);
  }
}
