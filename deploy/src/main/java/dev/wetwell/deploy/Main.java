package dev.wetwell.deploy;

import dev.wetwell.deploy.admin.BackupCommand;
import dev.wetwell.deploy.admin.CertCommand;
import dev.wetwell.deploy.admin.ExportCommand;
import dev.wetwell.deploy.admin.NotifyTestCommand;
import dev.wetwell.deploy.admin.PointsCommand;
import dev.wetwell.deploy.admin.ReplayCommand;
import dev.wetwell.deploy.admin.ReportCommand;
import dev.wetwell.deploy.admin.RestoreCommand;
import dev.wetwell.deploy.admin.UserCommand;
import dev.wetwell.deploy.checkout.IoCheckCommand;
import dev.wetwell.deploy.cli.ExitStatus;
import dev.wetwell.deploy.cli.Program;
import dev.wetwell.deploy.demo.DemoCommand;
import dev.wetwell.deploy.design.CheckCommand;
import dev.wetwell.deploy.design.InitCommand;
import dev.wetwell.deploy.design.SchemaCommand;
import dev.wetwell.deploy.design.SimulateCommand;
import dev.wetwell.deploy.reload.ReloadCommand;
import dev.wetwell.deploy.rig.RigCommand;
import dev.wetwell.deploy.run.OfficeCommand;
import dev.wetwell.deploy.run.RunCommand;
import dev.wetwell.foundation.text.BadInput;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The {@code wetwell} command. */
@Command(
    subcommands = {
      DemoCommand.class,
      InitCommand.class,
      SchemaCommand.class,
      IoCheckCommand.class,
      UserCommand.class,
      PointsCommand.class,
      CertCommand.class,
      NotifyTestCommand.class,
      OfficeCommand.class,
      RunCommand.class,
      ReloadCommand.class,
      RigCommand.class,
      SimulateCommand.class,
      CheckCommand.class,
      ReplayCommand.class,
      ExportCommand.class,
      ReportCommand.class,
      BackupCommand.class,
      RestoreCommand.class
    })
public final class Main extends Program {
  private Main() {}

  public static void main(String[] args) {
    System.exit(
        run(
            new PrintWriter(System.out, true, StandardCharsets.UTF_8),
            new PrintWriter(System.err, true, StandardCharsets.UTF_8),
            args));
  }

  public static int run(PrintWriter out, PrintWriter err, String... args) {
    int status =
        commandLine(args)
            .setOut(out)
            .setErr(err)
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setParameterExceptionHandler(Main::badUsage)
            .setExecutionExceptionHandler(
                (failure, command, parsed) -> {
                  if (failure instanceof BadInput || failure instanceof IOException) {
                    err.println(failure.getMessage());
                    return ExitStatus.BAD_INPUT;
                  }
                  throw failure;
                })
            .execute(args);
    out.flush();
    err.flush();
    return status;
  }

  /** Building every command would take longer than all else before a station's first output. */
  private static CommandLine commandLine(String[] args) {
    return args.length > 0 && args[0].equals("run")
        ? new CommandLine(new Program()).addSubcommand(new RunCommand())
        : new CommandLine(new Main());
  }

  private static int badUsage(CommandLine.ParameterException problem, String[] args) {
    CommandLine command = problem.getCommandLine();
    PrintWriter err = command.getErr();
    err.println(problem.getMessage());
    if (!CommandLine.UnmatchedArgumentException.printSuggestions(problem, err)) {
      command.usage(err);
    }
    return ExitStatus.BAD_INPUT;
  }
}
