package dev.wetwell.deploy.cli;

import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.historian.folder.DataFolder;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.CommandLine.Option;

/** The data folder, for the commands that cannot do without one. */
public final class DataDirOption {
  @Option(
      names = "--data-dir",
      required = true,
      paramLabel = "DIR",
      description = "The station's data folder, as given to run.")
  public Path root;

  public DataFolder folder() {
    return new DataFolder(root);
  }

  public DataFolder existing() throws BadInput {
    if (!Files.isDirectory(root)) {
      throw new BadInput(
          "--data-dir: there is no folder " + root + "; name the one that run was given");
    }
    return folder();
  }
}
