package dev.wetwell.deploy.packaging;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.deploy.testing.Shell;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The Debian package in the hands of Debian's own tools. */
class DebianPackageIT {
  @TempDir Path home;

  @Test
  void lintianFindsNothing() throws Exception {
    Shell.run(home, "lintian --fail-on error,warning \"$1\"", Built.deb()).succeeded();
  }

  @Test
  void aNewDebianInstallsUpgradesRemovesAndPurgesIt() throws Exception {
    String output =
        Shell.run(
                home,
                """
                cp "$1" wetwell.deb
                cp "$2" life
                mmdebstrap --quiet --variant=apt --include=mount --customize-hook='copy-in wetwell.deb life /root' \\
                  --customize-hook='chroot "$1" env -i PATH=/usr/sbin:/usr/bin sh /root/life /root/wetwell.deb' \\
                  bookworm /dev/null
                """,
                Built.deb(),
                Built.CHECKOUT.resolve("deploy/src/test/sh/life-of-the-package"))
            .succeeded();
    assertTrue(output.contains("Settings and data have outlived the package"), output);
  }
}
