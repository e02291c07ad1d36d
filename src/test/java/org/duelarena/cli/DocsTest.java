package org.duelarena.cli;

import org.duelarena.Examples;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.duelarena.account.Throttle;
import org.duelarena.duel.Json;
import org.duelarena.duel.Limit;
import org.duelarena.duel.registry.Duels;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the commands that the manual shows, on the files that it shows. */
class DocsTest {
  private static final Pattern BLOCK =
      Pattern.compile("(?s)(?:`([\\w.]+)`[^`]*(?:`/[^`]*`)?:\\n\\n)?```(\\w+)\\n(.*?)```");

  @ParameterizedTest
  @ValueSource(strings = {"data.md", "strategies.md", "command-line.md"})
  void everySampleWorks(String page, @TempDir Path folder) throws IOException {
    int commands = 0;
    for (MatchResult block :
        BLOCK.matcher(Files.readString(Path.of("docs", page))).results().toList()) {
      switch (block.group(2)) {
        case "json" -> block.group(3).lines().forEach(line -> Duels.read(Json.parse(line)));
        case "sh" -> commands += block.group(3).lines().mapToInt(line -> run(line, folder)).sum();
        default -> Files.writeString(folder.resolve(block.group(1)), block.group(3));
      }
    }
    assertThat(commands).isGreaterThan(3);
  }

  private static int run(String line, Path folder) {
    String[] words =
        Stream.of(line.split(" ", -1))
            .skip(1)
            .map(word -> word.contains(".") ? folder.resolve(word).toString() : word)
            .toArray(String[]::new);
    assertThat(Examples.command((Object[]) words)).doesNotContain("ILLEGAL", "ERROR");
    return 1;
  }

  @Test
  void everySettingIsListed() throws IOException {
    String page = Files.readString(Path.of("docs", "operating.md"));
    SettingOptions.names().forEach(name -> assertThat(page).contains("`" + name + "`"));
  }
}
