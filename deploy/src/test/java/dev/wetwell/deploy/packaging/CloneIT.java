package dev.wetwell.deploy.packaging;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.deploy.testing.Shell;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CloneIT {
  @TempDir Path home;

  /** The repository is made of the files as they are now, so that it holds what is being tested. */
  @Test
  void aCloneFromALocalUrlBuildsItselfAndRuns() throws Exception {
    Shell.run(
            home,
            """
            git init --quiet --bare origin.git
            export GIT_DIR=$PWD/origin.git GIT_WORK_TREE=$1
            git add --all
            git -c user.name=Test -c user.email=test@example.org commit --quiet --message All
            unset GIT_DIR GIT_WORK_TREE
            git clone --quiet "file://$PWD/origin.git" "a clone"
            """,
            Built.CHECKOUT)
        .succeeded();

    String check = "'a clone/wetwell' check 'a clone/config/examples/duplex.yaml'";
    assertTrue(Shell.run(home, check).succeeded().contains("cycle-volume"));
    assertEquals("", Shell.run(home, "git -C 'a clone' status --porcelain").succeeded());
  }
}
