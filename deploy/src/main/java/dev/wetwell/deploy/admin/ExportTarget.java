package dev.wetwell.deploy.admin;

import dev.wetwell.controller.history.History;
import dev.wetwell.foundation.file.PendingFile;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.foundation.text.Words;
import dev.wetwell.historian.folder.DataFolder;
import dev.wetwell.historian.folder.StoreHealth;
import java.io.BufferedWriter;
import java.io.FilterWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;

/**
 * Where an export or a report goes. A failure to write ends it at once, and leaves no half of a
 * file.
 */
final class ExportTarget {
  interface Table {
    void write(Writer out) throws IOException, History.Unavailable;
  }

  private ExportTarget() {}

  static void print(Table table, PrintWriter printer) throws IOException, History.Unavailable {
    write(
        table,
        new FilterWriter(printer) {
          @Override
          public void write(char[] text, int from, int length) throws IOException {
            super.write(text, from, length);
            if (printer.checkError()) {
              throw new IOException(
                  "The export is cut short: standard output was closed, or its disk is full");
            }
          }
        });
  }

  /** In the data folder its name must have this ending, so that it replaces no record. */
  static void save(Table table, Path file, DataFolder data, String ending)
      throws BadInput, IOException, History.Unavailable {
    if (Files.isDirectory(file)) {
      throw new BadInput("--output: " + file + " is a folder; name a file");
    }
    Path folder = file.toAbsolutePath().resolveSibling("");
    // Standard output may be a file that is being added to, and must not be replaced.
    boolean exists =
        Files.isRegularFile(file)
            && !file.startsWith("/dev/fd")
            && !file.equals(Path.of("/dev/stdout"));
    Path real =
        exists
            ? file.toRealPath()
            : Files.isDirectory(folder) ? folder.toRealPath().resolve(file.getFileName()) : file;
    if (real.startsWith(data.root().toRealPath())
        && !Words.lower(real.toString()).endsWith(ending)) {
      throw new BadInput(
          "--output: "
              + file
              + " is in the data folder, where an export's name must end in "
              + ending);
    }
    try {
      if (Files.exists(file) && !exists) {
        try (Writer device = Files.newBufferedWriter(file, StandardOpenOption.APPEND)) {
          write(table, device);
        }
        return;
      }
      String permissions =
          exists ? PosixFilePermissions.toString(Files.getPosixFilePermissions(file)) : "rw-rw-rw-";
      try (PendingFile pending = new PendingFile(file, permissions)) {
        write(table, new OutputStreamWriter(pending.stream(), StandardCharsets.UTF_8));
        pending.finish();
      }
    } catch (IOException e) {
      throw new IOException(file + " cannot be written: " + StoreHealth.cause(e), e);
    }
  }

  private static void write(Table table, Writer out) throws IOException, History.Unavailable {
    Writer buffered = new BufferedWriter(out);
    table.write(buffered);
    buffered.flush();
  }
}
