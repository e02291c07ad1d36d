package org.duelarena.browser;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.duelarena.RunningJar;
import org.duelarena.duel.Settings;

/**
 * Finds a Chromium: the one that ARENA_BROWSER names, one on the PATH, npm's, or Playwright's own.
 */
public final class Browsers implements AutoCloseable {
  private final Playwright playwright;
  private final Browser browser;

  public Browsers() throws IOException {
    Optional<Path> executable = Settings.text("browser").map(Path::of).or(Browsers::onPath);
    if (executable.isEmpty()
        && System.getProperty("os.name").equals("Linux")
        && System.getProperty("os.arch").equals("amd64")) {
      // Another test process may be unpacking the same browser.
      try (FileChannel turn =
          FileChannel.open(
              Path.of("target", "browser.lock"),
              StandardOpenOption.CREATE,
              StandardOpenOption.WRITE)) {
        turn.lock();
        executable = Optional.of(fromNpm());
      }
    }
    playwright =
        Playwright.create(
            new Playwright.CreateOptions()
                .setEnv(
                    executable.isPresent()
                        ? Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")
                        : Map.of()));
    browser =
        playwright
            .chromium()
            .launch(new BrowserType.LaunchOptions().setExecutablePath(executable.orElse(null)));
    PlaywrightAssertions.setDefaultAssertionTimeout(60_000);
  }

  private static Optional<Path> onPath() {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator))
        .flatMap(
            folder ->
                Stream.of("chromium", "chromium-browser", "google-chrome", "chrome.exe")
                    .map(name -> Path.of(folder, name)))
        .filter(Files::isExecutable)
        .findFirst();
  }

  private static Path fromNpm() throws IOException {
    Process node =
        new ProcessBuilder(
                "node",
                "--input-type=module",
                "-e",
                "import chromium from '@sparticuz/chromium'; console.log(await chromium.executablePath());")
            .directory(new File("frontend"))
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    return Path.of(new String(node.getInputStream().readAllBytes(), UTF_8).strip());
  }

  /** A person with a browser of their own, on a screen of that width. */
  public Person person(RunningJar server, int width) {
    return new Person(
        browser
            .newContext(
                new Browser.NewContextOptions()
                    .setViewportSize(width, 800)
                    .setHasTouch(width < 500))
            .newPage(),
        server.address(),
        width);
  }

  @Override
  public void close() {
    playwright.close();
  }
}
