package org.duelarena.benchmark;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Prints the benchmarks as Markdown rows. Its arguments are the parts to run (solvers, strategies,
 * pages, files, engine; all by default), and optionally a CSV of letter frequencies.
 */
public final class BenchmarkReport {
  private BenchmarkReport() {}

  public static void main(String[] args) throws Exception {
    List<String> parts = Stream.of(args).filter(word -> !word.endsWith(".csv")).toList();
    Predicate<String> wanted = part -> parts.isEmpty() || parts.contains(part);
    Path folder = Files.createTempDirectory(Path.of("target"), "benchmark");
    if (wanted.test("solvers")) {
      new SolverRows(folder)
          .print(Stream.of(args).filter(word -> word.endsWith(".csv")).findFirst().map(Path::of));
    }
    if (wanted.test("strategies")) {
      ProductRows.strategies();
    }
    if (wanted.test("pages")) {
      ProductRows.pages(folder);
    }
    if (wanted.test("files")) {
      ProductRows.files(folder);
    }
    if (wanted.test("engine")) {
      ProductRows.engine(folder);
    }
  }

  static void row(Object... cells) {
    System.out.println(
        Stream.of(cells).map(String::valueOf).collect(Collectors.joining(" | ", "| ", " |")));
  }

  static String seconds(double seconds) {
    return String.format(Locale.ROOT, "%.3g s", seconds);
  }

  static double timed(Callable<?> work) throws Exception {
    long started = System.nanoTime();
    work.call();
    return (System.nanoTime() - started) / 1e9;
  }
}
