package org.duelarena.cli;

import java.nio.file.Path;
import java.util.Optional;
import org.duelarena.duel.BadInputException;
import org.duelarena.duel.Setting;
import org.duelarena.store.FolderSite;
import org.duelarena.store.PostgresSite;
import org.duelarena.store.Site;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A command that works on a site's data. */
abstract class SiteCommand extends ArenaCommand {
  @Option(names = "--data", paramLabel = "DIR", description = "The data folder (default ./data).")
  @Nullable Path data;

  @Option(
      names = "--database",
      paramLabel = "URL",
      description =
          "A PostgreSQL database in place of the folder: jdbc:postgresql://HOST/NAME?user=…&password=…")
  @Nullable String database;

  /** Either flag goes before either setting. */
  Site site() {
    if (data != null && database != null) {
      throw new BadInputException("Give --data or --database, not both.");
    }
    if (data != null) {
      return new FolderSite(data);
    }
    return Optional.ofNullable(database)
        .or(Setting.DATABASE::text)
        .<Site>map(PostgresSite::new)
        .orElseGet(() -> new FolderSite(Path.of(Setting.DATA.text().orElse("data"))));
  }
}
