package dev.wetwell.deploy.admin;

import dev.wetwell.config.StationFile;
import dev.wetwell.config.station.Station;
import dev.wetwell.config.telemetry.NotifySettings;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.hmi.notify.TestMessage;
import dev.wetwell.office.settings.OfficeFile;
import dev.wetwell.office.settings.OfficeSettings;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "notify-test",
    description =
        "Send a test to each recipient of a station or an office now, and say what happened.")
public final class NotifyTestCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Parameters(paramLabel = "FILE", description = "The station's file, or the office's (YAML).")
  Path file;

  @Override
  public Integer call() throws BadInput {
    NotifySettings settings = load();
    if (settings == null
        || (settings.recipients().isEmpty() && settings.reportReaders().isEmpty())) {
      throw new BadInput(file + ": there is no notifications section, so nobody is sent alarms");
    }
    Map<String, Optional<String>> failures = TestMessage.send(settings);
    PrintWriter out = spec.commandLine().getOut();
    failures.forEach(
        (name, failure) ->
            out.println(
                name + ": " + failure.map(why -> "FAILED: " + why).orElse("the server took it")));
    return failures.values().stream().anyMatch(Optional::isPresent) ? 1 : 0;
  }

  private @Nullable NotifySettings load() throws BadInput {
    PrintWriter err = spec.commandLine().getErr();
    if (OfficeFile.isOne(file)) {
      OfficeSettings office = OfficeFile.load(file);
      office.notices().forEach(err::println);
      return office.notifications();
    }
    Station station = StationFile.load(file);
    station.notices().forEach(err::println);
    return station.telemetry().notifications();
  }
}
