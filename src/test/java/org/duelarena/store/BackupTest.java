package org.duelarena.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.duelarena.account.Accounts;
import org.duelarena.account.Throttle;
import org.duelarena.account.Viewer;
import org.duelarena.schema.DefaultSchema;
import org.duelarena.tournament.PlayedHere;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BackupTest {
  private static List<String> everyRow(Path data) {
    try (Database database = Database.open(data)) {
      return DefaultSchema.DEFAULT_SCHEMA.getTables().stream()
          .flatMap(
              table ->
                  database.sql().fetch(table).stream()
                      .map(row -> table + Arrays.deepToString(row.intoArray())))
          .sorted()
          .toList();
    }
  }

  @Test
  void aRestoredSiteHasEveryRowAndNothingIsOverwritten(@TempDir Path folder) throws IOException {
    Path data = folder.resolve("data");
    try (Database database = Database.open(data)) {
      new PlayedHere(database).addSampleIfNone();
      new Accounts(database, new Throttle()).register(Viewer.visitor(""), "Zoë", "long enough");
    }
    Path backup = folder.resolve("site.zip");
    try (OutputStream out = Files.newOutputStream(backup)) {
      Backup.write(data, out);
    }
    Backup.restore(backup, folder.resolve("copy"));
    assertThat(everyRow(folder.resolve("copy"))).hasSizeGreaterThan(50).isEqualTo(everyRow(data));
    assertThatThrownBy(() -> Backup.restore(backup, data)).hasMessageContaining("already has data");

    try (java.nio.file.FileSystem zip = FileSystems.newFileSystem(backup)) {
      Files.writeString(zip.getPath("tape.jsonl"), "[\"label\"]\n[\"cut sho");
    }
    assertThatThrownBy(() -> Backup.restore(backup, folder.resolve("damaged")))
        .hasMessageContaining("nothing was restored");
    assertThat(folder.resolve("damaged/arena.mv.db")).doesNotExist();
  }
}
