package org.duelarena.plugin;

/**
 * Something wrong with a strategy.
 *
 * @param line in its source, or 0 if no one line is to blame
 */
public record Problem(int line, String message) {
  public String describe() {
    return (line > 0 ? "Line " + line + ": " : "") + message;
  }
}
