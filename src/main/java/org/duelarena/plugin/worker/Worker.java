package org.duelarena.plugin.worker;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Serves one strategy at a time, as its parent asks. It is never told nature's seed, the database's
 * address or anyone else's source, and it ends when its parent does.
 */
public final class Worker {
  static final ObjectMapper JSON = new ObjectMapper();

  private static final long STACK_BYTES = 32 << 20;

  private final Replies replies = new Replies();
  private final TimeBank bank = new TimeBank();
  private final Scripts scripts = new Scripts(replies.printing());
  private final JavaClasses javaClasses = new JavaClasses();
  private final Thread player = Thread.currentThread();
  private volatile @Nullable Plugin plugin;
  private @Nullable Failure inObserve;

  private Worker() {}

  public static void main(String[] args) {
    Thread thread = new Thread(null, () -> new Worker().serve(), "strategy", STACK_BYTES);
    thread.setUncaughtExceptionHandler((dead, error) -> Runtime.getRuntime().halt(1));
    thread.start();
  }

  private void serve() {
    BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    System.setIn(InputStream.nullInputStream());
    new Thread(this::watch, "watcher").start();
    try {
      for (String line = requests.readLine(); line != null; line = requests.readLine()) {
        answer(line.charAt(0), line.substring(1));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    Runtime.getRuntime().halt(0);
  }

  private void watch() {
    Optional<ProcessHandle> parent = ProcessHandle.current().parent();
    try {
      String limit = bank.awaitOverdraft(() -> parent.map(ProcessHandle::isAlive).orElse(true));
      Plugin running = plugin;
      fail(
          new Failure(
              Failure.Kind.TIMEOUT, running == null ? 0 : running.runningLine(player), limit));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      Runtime.getRuntime().halt(1);
    }
  }

  private void answer(char kind, String text) throws IOException {
    switch (kind) {
      case Protocol.LOAD -> load(JSON.readTree(text));
      case Protocol.START -> loaded().start(text);
      case Protocol.OBSERVE -> observe(text);
      case Protocol.ASK -> IntStream.range(0, Integer.parseInt(text)).forEach(round -> move());
      case Protocol.END -> end();
      default -> throw new IllegalArgumentException("Unknown request " + kind);
    }
  }

  private void load(JsonNode request) throws IOException {
    // Fresh streams, since the last strategy could have left something in the old ones.
    System.setOut(new PrintStream(replies.printing(), true, UTF_8));
    System.setErr(System.out);
    ObjectNode reply = JSON.createObjectNode();
    ArrayNode problems = reply.putArray("problems");
    try {
      String language = request.path("language").asText();
      byte[] source = request.path("source").binaryValue();
      long seed = request.path("seed").asLong();
      Plugin fresh =
          switch (language) {
            case "python", "js" -> scripts.open(language, new String(source, UTF_8), seed);
            default ->
                new JavaPlugin(
                    javaClasses.of(language, source, request.path("unpackedBytes").asLong()), seed);
          };
      plugin = fresh;
      replies.allowPrinting(request.path("outputBytes").asInt());
      bank.open(request.path("loadSeconds").asDouble(), Double.POSITIVE_INFINITY);
      reply.put("reacts", bank.charge(fresh::load));
    } catch (Failure failure) {
      problems.add(failure.toJson());
      Stream.of(failure.getSuppressed()).forEach(more -> problems.add(((Failure) more).toJson()));
    }
    bank.open(request.path("moveSeconds").asDouble(), request.path("matchSeconds").asDouble());
    replies.send(Protocol.LOADED, reply.toString());
  }

  private void observe(String round) {
    try {
      bank.charge(
          () -> {
            loaded().observe(round);
            return round;
          });
    } catch (Failure failure) {
      inObserve =
          new Failure(
              failure.kind,
              failure.line,
              "In observe, after the round before: " + failure.getMessage());
    }
  }

  private void move() {
    Failure earlier = inObserve;
    inObserve = null;
    try {
      if (earlier != null) {
        throw earlier;
      }
      replies.send(Protocol.MOVE, bank.charge(loaded()::move));
    } catch (Failure failure) {
      fail(failure);
    }
  }

  private void fail(Failure failure) {
    String reply = failure.toJson().put("seconds", bank.used()).toString();
    if (failure.kind == Failure.Kind.TIMEOUT || failure.kind == Failure.Kind.MEMORY) {
      replies.sendAndHalt(Protocol.FAULT, reply);
    } else {
      replies.send(Protocol.FAULT, reply);
    }
  }

  private void end() {
    Plugin done = plugin;
    double used = bank.used();
    inObserve = null;
    if (done != null) {
      done.close();
    }
    plugin = null;
    replies.send(Protocol.END, String.valueOf(used));
    replies.allowPrinting(0);
  }

  private Plugin loaded() {
    return Objects.requireNonNull(plugin, "No strategy is loaded");
  }
}
