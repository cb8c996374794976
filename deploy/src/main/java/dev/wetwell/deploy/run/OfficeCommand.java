package dev.wetwell.deploy.run;

import dev.wetwell.deploy.cli.ExitStatus;
import dev.wetwell.deploy.cli.Lifetime;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.historian.folder.DataFolder;
import dev.wetwell.historian.folder.FolderLock;
import dev.wetwell.office.OfficeService;
import dev.wetwell.office.settings.OfficeFile;
import dev.wetwell.office.settings.OfficeSettings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "office",
    description = "Show all stations on one page, and notify when one goes silent.")
public final class OfficeCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Parameters(paramLabel = "OFFICE.yaml", description = "The office's file.")
  Path file;

  @Option(
      names = "--data-dir",
      required = true,
      paramLabel = "DIR",
      description = "Where the office keeps its accounts, known stations and notifications.")
  Path dataDir;

  @Override
  public Integer call() throws BadInput, IOException, InterruptedException {
    OfficeSettings settings = OfficeFile.load(file);
    settings.notices().forEach(spec.commandLine().getErr()::println);
    return Lifetime.of(lifetime -> serve(settings, lifetime));
  }

  private int serve(OfficeSettings settings, Lifetime lifetime)
      throws BadInput, InterruptedException {
    try (FolderLock unused = lock();
        OfficeService office = OfficeService.start(settings, dataDir)) {
      LoggerFactory.getLogger(OfficeCommand.class)
          .info("The office's page is at {}", office.address());
      lifetime.goesOnAfter(Long.MAX_VALUE);
      return ExitStatus.DONE;
    } catch (IOException e) {
      throw new BadInput(String.valueOf(e.getMessage()));
    }
  }

  private FolderLock lock() throws BadInput {
    try {
      return FolderLock.take(new DataFolder(dataDir));
    } catch (IOException e) {
      throw new BadInput(
          "--data-dir: cannot write in " + dataDir + "; name a folder of this user's");
    }
  }
}
