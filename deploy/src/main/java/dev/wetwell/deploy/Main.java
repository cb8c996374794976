package dev.wetwell.deploy;

import dev.wetwell.config.text.BadInput;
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
      IoCheckCommand.class,
      UserCommand.class,
      PointsCommand.class,
      CertCommand.class,
      NotifyTestCommand.class,
      OfficeCommand.class,
      RunCommand.class,
      RigCommand.class,
      SimulateCommand.class,
      CheckCommand.class,
      ReplayCommand.class,
      ExportCommand.class,
      BackupCommand.class,
      RestoreCommand.class
    })
final class Main extends Program {
  static final int DONE = 0;
  static final int STATION_FAILS = 1;
  static final int BAD_INPUT = 2;

  private Main() {}

  public static void main(String[] args) {
    System.exit(
        run(
            new PrintWriter(System.out, true, StandardCharsets.UTF_8),
            new PrintWriter(System.err, true, StandardCharsets.UTF_8),
            args));
  }

  static int run(PrintWriter out, PrintWriter err, String... args) {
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
                    return BAD_INPUT;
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
    return BAD_INPUT;
  }
}
