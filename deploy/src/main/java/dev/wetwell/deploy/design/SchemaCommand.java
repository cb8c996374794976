package dev.wetwell.deploy.design;

import dev.wetwell.config.StationSchema;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(name = "schema", description = "Print the station file's JSON Schema, for an editor.")
public final class SchemaCommand implements Runnable {
  @Spec CommandSpec spec;

  @Override
  public void run() {
    spec.commandLine().getOut().print(StationSchema.text());
  }
}
