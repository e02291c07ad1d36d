package org.duelarena.cli;

import org.duelarena.server.ArenaServer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "serve", description = "Serve the pages and the API.")
final class ServeCommand extends SiteCommand {
  @Option(
      names = "--port",
      defaultValue = "${env:ARENA_PORT:-8080}",
      description = "The port (default 8080; 0 picks a free one).")
  int port;

  @Option(
      names = "--host",
      defaultValue = "${env:ARENA_HOST:-127.0.0.1}",
      description = "The address (default 127.0.0.1; 0.0.0.0 lets other machines in).")
  String host;

  @Override
  public Integer call() {
    ArenaServer.start(host, port, data).forEach(terminal::print);
    return 0;
  }
}
