package org.duelarena.duel;

import java.util.Locale;
import java.util.Optional;

/**
 * A host's settings. The key {@code a.b-c} is the property {@code arena.a.b-c}, or {@code
 * ARENA_A_B_C}.
 */
public final class Settings {
  private Settings() {}

  public static Optional<String> text(String key) {
    return Optional.ofNullable(System.getProperty("arena." + key, System.getenv(variable(key))))
        .filter(value -> !value.isBlank());
  }

  public static long whole(String key, long standard) {
    String given = text(key).orElse(null);
    try {
      return given == null ? standard : Long.parseLong(given.strip());
    } catch (NumberFormatException e) {
      throw new BadInputException(
          variable(key) + " must be a whole number, not " + Words.quote("" + given) + ".", e);
    }
  }

  public static String variable(String key) {
    return "ARENA_" + key.toUpperCase(Locale.ROOT).replaceAll("[.-]", "_");
  }
}
