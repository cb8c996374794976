package dev.wetwell.deploy.testing;

import dev.wetwell.config.StationFile;
import dev.wetwell.config.station.Station;
import dev.wetwell.config.station.StationSource;
import dev.wetwell.config.wiring.Wiring;
import dev.wetwell.controller.signal.Output;
import dev.wetwell.controller.signal.Reading;
import dev.wetwell.hal.rig.RigServer;
import dev.wetwell.scenarios.trial.StationBuilder;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;

/** A station's one Modbus module, set by hand, behind a tap that records every request. */
public final class TappedPanel implements AutoCloseable {
  private static final int HEADER_BYTES = 7;
  private static final Set<Integer> READS = Set.of(1, 2, 3, 4);

  public final Station station;

  /** Every request that is no read, as "function address value". */
  public final List<String> writes = new CopyOnWriteArrayList<>();

  public final AtomicLong requests = new AtomicLong();
  public volatile boolean cut;

  /** Requests vanish, and no connection closes. */
  public volatile boolean silent;

  /** Runs once the module has carried out a request, and before its answer goes back. */
  public volatile Runnable afterRequest = () -> {};

  private final ServerSocket tap = new ServerSocket(0, 8, InetAddress.getLoopbackAddress());
  private final String text;
  private final List<Reading> readings;
  private final RigServer module;

  public TappedPanel(StationBuilder draft) throws IOException {
    draft.set(
        "devices.rio",
        "{type: modbus-tcp, host: 127.0.0.1, port: " + tap.getLocalPort() + ", timeout: 1 s}");
    draft
        .set("control.power_on_delay", "0 s")
        .set("control.start_stagger", "0 s")
        .set("level.filter", "0 s");
    text = draft.text();
    station = draft.station();
    readings =
        new ArrayList<>(Collections.nCopies(station.settings().inputSlots(), Reading.of(false, 0)));
    readings.set(0, Reading.of(true, 0));
    module =
        RigServer.start(
            new Wiring(List.of(station.wiring().modbus().get(0).onPort(0))),
            station.settings().outputs().size(),
            readings);
    level(1.0);
    inBackground(this::accept);
  }

  public StationFile.Sourced file() {
    return new StationFile.Sourced(station, new StationSource("panel.yaml", text, Map.of()));
  }

  public String save(Path file) throws IOException {
    return Files.writeString(file, text).toString();
  }

  public void level(double levelM) {
    set(station.settings().level().sensors().get(0).input().name(), 4000 + levelM * 3200);
  }

  public void set(String input, double raw) {
    int slot =
        station.settings().inputs().stream()
            .filter(each -> each.name().equals(input))
            .findFirst()
            .orElseThrow()
            .slot();
    readings.set(slot, Reading.of(raw, 0));
    module.show(readings);
  }

  public Set<String> on() {
    return station.settings().outputs().stream()
        .filter(module.outputs()::isOn)
        .map(Output::name)
        .collect(Collectors.toSet());
  }

  @Override
  public void close() throws IOException {
    tap.close();
    module.close();
  }

  private interface Job {
    void run() throws IOException;
  }

  private static void inBackground(Job job) {
    Thread thread =
        new Thread(
            () -> {
              try {
                job.run();
              } catch (IOException closed) {
                // That is how each of these jobs ends.
              }
            });
    thread.setDaemon(true);
    thread.start();
  }

  private void accept() throws IOException {
    while (!tap.isClosed()) {
      Socket client = tap.accept();
      inBackground(() -> pass(client));
    }
  }

  private void pass(Socket client) throws IOException {
    try (client;
        Socket behind =
            new Socket(InetAddress.getLoopbackAddress(), module.wiring().modbus().get(0).port())) {
      while (true) {
        byte[] request = frame(client);
        record(ByteBuffer.wrap(request));
        if (cut) {
          return;
        }
        if (!silent) {
          behind.getOutputStream().write(request);
          byte[] answer = frame(behind);
          afterRequest.run();
          client.getOutputStream().write(answer);
        }
      }
    }
  }

  private void record(ByteBuffer request) {
    int function = request.get(HEADER_BYTES);
    requests.incrementAndGet();
    if (!READS.contains(function)) {
      writes.add(
          "%d %d %04X"
              .formatted(
                  function,
                  request.getShort(HEADER_BYTES + 1),
                  request.getShort(HEADER_BYTES + 3)));
    }
  }

  private static byte[] frame(Socket from) throws IOException {
    DataInputStream in = new DataInputStream(from.getInputStream());
    byte[] header = new byte[HEADER_BYTES];
    in.readFully(header);
    byte[] frame = Arrays.copyOf(header, HEADER_BYTES - 1 + Byte.toUnsignedInt(header[5]));
    in.readFully(frame, HEADER_BYTES, frame.length - HEADER_BYTES);
    return frame;
  }
}
