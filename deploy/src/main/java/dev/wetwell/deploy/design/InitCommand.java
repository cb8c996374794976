package dev.wetwell.deploy.design;

import dev.wetwell.deploy.cli.ExitStatus;
import dev.wetwell.deploy.cli.Replies;
import dev.wetwell.engineering.init.InitAnswers;
import dev.wetwell.engineering.init.Question;
import dev.wetwell.engineering.swmm.SwmmStation;
import dev.wetwell.foundation.text.BadInput;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.EnumMap;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "init",
    sortOptions = false,
    description = "Write a commented station file. It asks for whatever the flags leave out.")
public final class InitCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description = "The file to write, or - for standard output. Default: station.yaml.")
  Path file = Path.of("station.yaml");

  @Option(names = "--force", description = "Replace the file if it exists.")
  boolean force;

  @Option(
      names = {"-y", "--yes"},
      description = "Ask nothing, and take the defaults.")
  boolean yes;

  @Option(
      names = "--from-swmm",
      paramLabel = "MODEL.inp",
      description = "Take the well, its pumps and their discharge from an EPA SWMM model.")
  @Nullable Path model;

  @Option(names = "--well", paramLabel = "NODE", description = "Which, if the model has several.")
  @Nullable String well;

  @Option(names = "--id", description = "Up to 32 letters, digits, _, - and .")
  @Nullable String id;

  @Option(names = "--name", description = "What people call the station.")
  @Nullable String name;

  @Option(names = "--service", description = "wastewater (default) or stormwater.")
  @Nullable String service;

  @Option(names = "--units", description = "si (default) or us.")
  @Nullable String units;

  @Option(names = "--pumps", paramLabel = "N", description = "1 to 8. Default: 2.")
  @Nullable String pumps;

  @Option(names = "--capacity", paramLabel = "Q", description = "Of one pump, such as 30L/s.")
  @Nullable String capacity;

  @Option(names = "--diameter", paramLabel = "L", description = "Of the well, such as 2.4m.")
  @Nullable String diameter;

  @Option(names = "--bottom", paramLabel = "L", description = "The elevation of the floor.")
  @Nullable String bottom;

  @Option(names = "--overflow", paramLabel = "L", description = "The elevation where it spills.")
  @Nullable String overflow;

  @Option(names = "--depth", paramLabel = "L", description = "Or its height above the floor.")
  @Nullable String depth;

  @Option(names = "--level", description = "transducer (default) or floats.")
  @Nullable String level;

  @Option(names = "--io", description = "modbus-tcp (default), modbus-rtu or gpio.")
  @Nullable String io;

  @Option(names = "--host", description = "For modbus-tcp. Default: 127.0.0.1, for the rig.")
  @Nullable String host;

  @Option(
      names = "--port",
      description = "A TCP port (502, or 5020 for the rig) or a serial port (/dev/ttyUSB0).")
  @Nullable String port;

  @Override
  public Integer call() throws BadInput, IOException, InterruptedException {
    PrintWriter err = spec.commandLine().getErr();
    boolean toOutput = file.toString().equals("-");
    if (!toOutput) {
      checkPlace();
    }
    if (model != null) {
      return fromSwmm(model, toOutput);
    }
    if (well != null) {
      throw new BadInput("--well names a node of a SWMM model; give the model with --from-swmm");
    }
    InitAnswers answers =
        new Interview(yes ? Replies.none() : Replies.standardInput(), err).hold(flags());
    String text = answers.stationFile();
    if (toOutput) {
      spec.commandLine().getOut().print(text);
      err.print("Save this as a file. " + nextSteps("FILE", answers));
    } else {
      write(text);
      spec.commandLine().getOut().print("Wrote " + file + ". " + nextSteps(shellWord(), answers));
    }
    return ExitStatus.DONE;
  }

  private int fromSwmm(Path model, boolean toOutput) throws BadInput, IOException {
    SwmmStation station = SwmmStation.read(model, well, flags());
    PrintWriter said = spec.commandLine().getOut();
    if (toOutput) {
      said.print(station.text());
      said = spec.commandLine().getErr();
    } else if (Files.exists(file) && Files.isSameFile(file, model)) {
      throw new BadInput(file + ": this is the model itself; name another file to write");
    } else {
      write(station.text());
    }
    said.println("Not taken from " + model + " as it stands:");
    for (String note : station.notes()) {
      said.println("  - " + note);
    }
    said.print(
        """
        %s Go through its lines marked CHECK, then:
          wetwell check %2$s
          wetwell simulate %2$s --inflow inflow.csv
        """
            .formatted(
                toOutput ? "Save this as a file." : "Wrote " + file + ".",
                toOutput ? "FILE" : shellWord()));
    return ExitStatus.DONE;
  }

  private Map<Question, String> flags() {
    Map<Question, String> flags = new EnumMap<>(Question.class);
    for (Question question : Question.values()) {
      String text = spec.findOption(question.flag()).getValue();
      if (text != null) {
        flags.put(question, text);
      }
    }
    return flags;
  }

  /** Before any question, so that nobody answers them all in vain. */
  private void checkPlace() throws BadInput {
    if (Files.isDirectory(file)) {
      throw new BadInput(file + ": this is a folder; name a file");
    }
    if (!force && Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      throw new BadInput(file + ": the file exists; name another, or replace it with --force");
    }
    Path folder = file.getParent();
    if (folder != null && !Files.isDirectory(folder)) {
      throw new BadInput(file + ": there is no folder " + folder);
    }
  }

  private void write(String text) throws BadInput {
    try {
      if (force) {
        Files.writeString(file, text);
      } else {
        Files.writeString(file, text, StandardOpenOption.CREATE_NEW);
      }
    } catch (AccessDeniedException e) {
      throw new BadInput(file + ": no permission to write the file");
    } catch (IOException e) {
      throw new BadInput(file + ": the file cannot be written: " + e.getMessage());
    }
  }

  private String shellWord() {
    String path = file.toString();
    return path.matches("[\\w./-]+") ? path : "'" + path.replace("'", "'\\''") + "'";
  }

  private static String nextSteps(String station, InitAnswers answers) {
    String rig =
        answers.suitsRig()
            ? "Stand in for the well and the panel, in a terminal of its own:\n  wetwell rig FILE\n"
            : "To try it with no panel, see \"Rehearse on a rig\" in docs/commissioning.md.\n";
    return ("""
        Go through its lines marked CHECK.
        Route an inflow record through it (rows under a header such as "time (min),flow (L/s)"):
          wetwell simulate FILE --inflow inflow.csv
        """
            + rig
            + """
            Prove each wire, then control the station:
              wetwell io-check FILE
              wetwell run FILE
            """)
        .replace("FILE", station);
  }
}
