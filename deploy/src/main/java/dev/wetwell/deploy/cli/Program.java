package dev.wetwell.deploy.cli;

import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** What every command has in common: help, the version and the exit status. */
@Command(
    name = "wetwell",
    description = "An open controller for stormwater and sewage pump stations.",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    versionProvider = Program.Version.class,
    synopsisSubcommandLabel = "COMMAND",
    exitCodeListHeading = "%nExit status:%n",
    exitCodeList = {"0:done", "1:the station fails", "2:bad input or usage"})
public class Program {

  /** The version in the jar's manifest. */
  public static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {
        "wetwell "
            + Objects.requireNonNullElse(
                Program.class.getPackage().getImplementationVersion(), "(unpackaged)")
      };
    }
  }
}
