package org.duelarena.released;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Holds a public surface to the facts in {@code src/test/resources/released}. A fact is a line that
 * stays true for as long as users' programs keep working, so lines are only ever added.
 */
public final class Released {
  static final Path FOLDER = Path.of("src", "test", "resources", "released");

  private Released() {}

  public static void check(String surface, Stream<String> facts) throws IOException {
    Path file = FOLDER.resolve(surface + ".txt");
    Set<String> now = facts.collect(Collectors.toCollection(TreeSet::new));
    List<String> released = Files.readAllLines(file);
    assertThat(released.stream().filter(fact -> !now.contains(fact)))
        .as("What users rely on, and this change breaks")
        .isEmpty();
    if (Boolean.getBoolean("arena.record")) {
      Files.writeString(file, String.join("\n", now) + "\n");
    } else {
      assertThat(now.stream().filter(fact -> !released.contains(fact)))
          .as("What is new. Run this test with -Darena.record=true, to guard it too")
          .isEmpty();
    }
  }
}
