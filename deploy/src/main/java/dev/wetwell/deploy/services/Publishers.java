package dev.wetwell.deploy.services;

import dev.wetwell.config.telemetry.ModbusServerSettings;
import dev.wetwell.config.telemetry.MqttSettings;
import dev.wetwell.config.telemetry.OpcUaSettings;
import dev.wetwell.config.telemetry.Telemetry;
import dev.wetwell.config.telemetry.WebSettings;
import dev.wetwell.controller.event.Event;
import dev.wetwell.controller.event.Note;
import dev.wetwell.controller.scan.Diagnostics;
import dev.wetwell.controller.scan.StatusLine;
import dev.wetwell.hmi.modbus.ModbusService;
import dev.wetwell.hmi.mqtt.MqttService;
import dev.wetwell.hmi.notify.Notifications;
import dev.wetwell.hmi.opcua.OpcUaService;
import dev.wetwell.hmi.sparkplug.SparkplugService;
import dev.wetwell.hmi.station.ServedStation;
import dev.wetwell.hmi.web.WebService;
import dev.wetwell.hmi.web.server.WebServer;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A station's telemetry. Control never waits for it, nor one protocol for another. */
public final class Publishers implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Publishers.class);
  private static final Duration RETRY = Duration.ofSeconds(5);
  private static final Duration CLOSE_WITHIN = Duration.ofSeconds(4);

  private final List<Publisher> publishers = new ArrayList<>();

  private final ServedStation station;

  /** Starts a protocol, which says on its line how it is doing. Returns what closes it. */
  @FunctionalInterface
  private interface Protocol {
    Runnable start(StatusLine line) throws IOException;
  }

  private Publishers(ServedStation station) {
    this.station = station;
  }

  public static Publishers start(Telemetry telemetry, ServedStation station) {
    Publishers all = new Publishers(station);
    Diagnostics lines = station.diagnostics();
    for (MqttSettings broker : telemetry.mqtt()) {
      if (broker.format() == MqttSettings.Format.SPARKPLUG) {
        all.add(broker.line(lines), line -> SparkplugService.start(broker, station, line)::close);
      } else {
        all.add(broker.line(lines), line -> MqttService.start(broker, station, line)::close);
      }
    }
    all.publishers.add(
        Publisher.start(
            "Notifications", RETRY, station.events(), () -> Notifications.start(station)::close));
    OpcUaSettings opcUa = telemetry.opcUa();
    if (opcUa != null) {
      all.add(
          lines.line("OPC UA"),
          line -> {
            OpcUaService service = OpcUaService.start(opcUa, station);
            listening(line, "OPC UA", service.endpoint());
            return service::close;
          });
    }
    ModbusServerSettings modbus = telemetry.modbus();
    if (modbus != null) {
      all.add(
          lines.line("Modbus"),
          line -> {
            ModbusService service = ModbusService.start(modbus, station);
            listening(
                line,
                "Modbus TCP",
                modbus.host()
                    + " port "
                    + service.port()
                    + (modbus.writers().isEmpty() ? ", read-only" : ""));
            return service::close;
          });
    }
    WebSettings web = telemetry.web();
    if (web != null) {
      all.add(
          lines.line("HTTP"),
          line -> {
            WebServer service = WebService.start(web, station, List.of());
            listening(line, "The web page", service.address());
            return service::close;
          });
    }
    return all;
  }

  boolean haveTried() {
    return publishers.stream().allMatch(Publisher::hasTried);
  }

  @Override
  public void close() {
    long untilNanos = System.nanoTime() + CLOSE_WITHIN.toNanos();
    publishers.forEach(Publisher::beginClosing);
    publishers.forEach(publisher -> publisher.awaitClosed(untilNanos));
  }

  private static void listening(StatusLine line, String what, Object where) {
    line.working("Listening at " + where);
    LOG.info("{} is at {}", what, where);
  }

  private void failing(StatusLine line, String why) {
    boolean news = line.status().condition() != StatusLine.Condition.FAILING;
    line.failing(why);
    if (news) {
      String text = line.part() + " has not started, and is tried again: " + line.status().text();
      station.journal().accept(new Note("station", Event.Kind.CONTROLLER, text, null));
    }
  }

  private void add(StatusLine line, Protocol protocol) {
    publishers.add(
        Publisher.start(
            line.part(),
            RETRY,
            station.events(),
            () -> {
              try {
                return protocol.start(line);
              } catch (IOException e) {
                failing(line, String.valueOf(e.getMessage()));
                throw e;
              } catch (RuntimeException e) {
                failing(line, "It cannot start; the log has the cause.");
                throw e;
              }
            }));
  }
}
