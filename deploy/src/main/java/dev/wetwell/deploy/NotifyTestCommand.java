package dev.wetwell.deploy;

import dev.wetwell.config.telemetry.NotifySettings;
import dev.wetwell.config.text.BadInput;
import dev.wetwell.hmi.notify.TrialMessage;
import java.io.PrintWriter;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
    name = "notify-test",
    description = "Send a test to each of the station's recipients now, and say what happened.")
final class NotifyTestCommand implements Callable<Integer> {
  @Spec CommandSpec spec;
  @Mixin StationArgument station;

  @Override
  public Integer call() throws BadInput {
    NotifySettings settings = station.load(spec.commandLine().getErr()).telemetry().notifications();
    if (settings == null) {
      throw new BadInput(
          station.file + ": there is no notifications section, so nobody is sent alarms");
    }
    Map<String, Optional<String>> failures = TrialMessage.send(settings);
    PrintWriter out = spec.commandLine().getOut();
    failures.forEach(
        (name, failure) ->
            out.println(
                name + ": " + failure.map(why -> "FAILED: " + why).orElse("the server took it")));
    return failures.values().stream().anyMatch(Optional::isPresent) ? 1 : 0;
  }
}
