package org.duelarena.cli;

import java.nio.file.Path;
import picocli.CommandLine.Option;

/** A command that works on a site's data folder. */
abstract class SiteCommand extends ArenaCommand {
  @Option(
      names = "--data",
      paramLabel = "DIR",
      defaultValue = "data",
      description = "The data folder (default ./data).")
  Path data;
}
