package dev.wetwell.hmi.notify;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.wetwell.config.StationFile;
import dev.wetwell.config.station.Station;
import dev.wetwell.controller.Control;
import dev.wetwell.controller.Retained;
import dev.wetwell.controller.scan.FieldExchange;
import dev.wetwell.controller.scan.Operations;
import dev.wetwell.controller.scan.ScanLoop;
import dev.wetwell.controller.scan.StationClock;
import dev.wetwell.controller.scan.SystemFaults;
import dev.wetwell.hmi.station.ServedStation;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class NotificationsTest {
  private final SystemFaults systemFaults = new SystemFaults();
  private final Operations inControl =
      (Operations)
          Proxy.newProxyInstance(
              getClass().getClassLoader(),
              new Class<?>[] {Operations.class},
              (it, method, with) -> null);

  @Test
  void noRecipientIsAWarningAndNoAlarm() throws Exception {
    assertEquals(
        List.of("Notifications FAILING"),
        lines(StationFile.load(Path.of("../config/examples/highway.yaml")), inControl));
    assertEquals(Map.of(), systemFaults.present());
  }

  @Test
  void eachRecipientHasALineButAShadowHasNoRecipient() throws Exception {
    Station station = OnCall.station(OnCall.TWO);
    assertEquals(
        List.of("Notifications to chief WORKING", "Notifications to duty WORKING"),
        lines(station, inControl));
    assertEquals(List.of("Notifications WORKING"), lines(station, null));
  }

  private List<String> lines(Station station, @Nullable Operations operations) {
    ScanLoop scan =
        new ScanLoop(
            new Control(station.settings()),
            Retained.NOTHING,
            new FieldExchange(station.settings().inputSlots()),
            StationClock.system(0));
    Notifications.start(ServedStation.of(station, scan, scan, operations, null, null, systemFaults))
        .close();
    return scan.diagnostics().lines().stream()
        .map(line -> line.part() + " " + line.status().condition())
        .toList();
  }
}
