package org.duelarena.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.duelarena.duel.Json;
import org.duelarena.store.Backup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "restore", description = "Fill a new data folder from a backup.")
final class RestoreCommand extends SiteCommand {
  @Parameters(paramLabel = "FILE", description = "The zip that backup wrote.")
  Path file;

  @Override
  public Integer call() throws IOException {
    Backup.restore(file, data);
    if (json) {
      terminal.print(Json.object().put("data", data.toString()));
    } else {
      terminal.print("Restored. Start it with: serve --data " + data);
    }
    return 0;
  }
}
