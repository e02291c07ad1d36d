package org.duelarena.live;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Map;
import org.duelarena.Storage;
import org.duelarena.store.Ids;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** One site on each database, for all the tests of a class. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class LiveTestBase {
  private final Map<Storage, LiveSite> sites = new EnumMap<>(Storage.class);
  private Path folder;

  @BeforeAll
  void keepFolder(@TempDir Path temporary) {
    folder = temporary;
  }

  LiveSite on(Storage storage) {
    return sites.computeIfAbsent(storage, key -> new LiveSite(storage, folder));
  }

  static Participant newGuest() {
    return LiveSite.guest(Ids.secret());
  }

  @AfterAll
  void closeSites() throws InterruptedException {
    for (LiveSite site : sites.values()) {
      site.close();
    }
  }
}
