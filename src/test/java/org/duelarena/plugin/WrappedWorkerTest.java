package org.duelarena.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;

class WrappedWorkerTest {
  private static final Path SETPRIV = Path.of("/usr/bin/setpriv");

  /** This wrapper asks Linux for the same signal as bubblewrap's --die-with-parent. */
  @Test
  void aWrapperThatDiesWithItsParentOutlivesTheThreadThatAskedForIt() throws Exception {
    assumeTrue(Files.isExecutable(SETPRIV));
    FutureTask<WorkerProcess> start =
        new FutureTask<>(
            () -> {
              WorkerProcess started = new WorkerProcess(Language.JAVA);
              // Time for the wrapper to ask for its signal.
              Thread.sleep(500);
              return started;
            });
    System.setProperty("arena.worker.prefix", SETPRIV + " --pdeathsig \"KILL\"");
    Thread asker = new Thread(start);
    try {
      asker.start();
      asker.join();
    } finally {
      System.clearProperty("arena.worker.prefix");
    }
    WorkerProcess worker = start.get();
    Thread.sleep(500);
    boolean ended = worker.hasEnded();
    worker.kill();
    assertThat(ended).isFalse();
  }
}
