package dev.wetwell.historian.backup;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.nio.file.attribute.UserPrincipal;
import java.util.Set;

/** Who may read what a backup or a restore writes. */
final class FilePermissions {
  static final String PRIVATE = "rw-------";
  static final FileAttribute<Set<PosixFilePermission>> FOLDER = attribute("rwx------");

  private FilePermissions() {}

  static FileAttribute<Set<PosixFilePermission>> attribute(String permissions) {
    return PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString(permissions));
  }

  /** After a restore by root, the controller's own account must be able to use its files. */
  static void giveToOwnerOf(Path folder, Path file) throws IOException {
    UserPrincipal owner = Files.getOwner(folder);
    UserPrincipal present = Files.getOwner(file, LinkOption.NOFOLLOW_LINKS);
    if (present.getName().equals("root") && !present.equals(owner)) {
      Files.getFileAttributeView(file, PosixFileAttributeView.class, LinkOption.NOFOLLOW_LINKS)
          .setOwner(owner);
    }
  }
}
