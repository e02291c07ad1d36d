package org.duelarena.store;

import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.Locale;
import java.util.stream.Collectors;

/** Random names that cannot be guessed, so that an unlisted address stays unlisted. */
public final class Ids {
  private static final SecureRandom RANDOM = new SecureRandom();

  /** No vowels, so no words, and nothing that looks like something else on a wall. */
  private static final String SYMBOLS = "23456789bcdfghjkmnpqrstvwxz";

  private Ids() {}

  public static String next() {
    return of(14);
  }

  /** Short enough to type. Guessing at these is throttled. */
  public static String joinCode() {
    return of(6).toUpperCase(Locale.ROOT);
  }

  /** A code as it is stored, from however it was typed. */
  public static String tidyCode(String typed) {
    return typed.replaceAll("[\\s-]", "").toUpperCase(Locale.ROOT);
  }

  /** 128 bits, in hexadecimal. */
  public static String secret() {
    byte[] bytes = new byte[16];
    RANDOM.nextBytes(bytes);
    return HexFormat.of().formatHex(bytes);
  }

  private static String of(int length) {
    return RANDOM
        .ints(length, 0, SYMBOLS.length())
        .mapToObj(k -> SYMBOLS.substring(k, k + 1))
        .collect(Collectors.joining());
  }
}
