package org.duelarena.benchmark;

import static org.duelarena.benchmark.BenchmarkReport.row;
import static org.duelarena.benchmark.BenchmarkReport.spread;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.duelarena.Client;
import org.duelarena.RunningJar;
import org.duelarena.Tab;
import org.duelarena.duel.ListMove;
import org.duelarena.duel.Move;

/** A room of 200, driven through the pages' own protocol. */
final class RoomRows {
  private static final int PLAYERS = 200;
  private static final int ROUNDS = 6;
  private static final int SPREAD_ROUNDS = 4;
  private static final int MOVING_MILLIS = 3000;

  private RoomRows() {}

  static void print(Path folder) throws Exception {
    ExecutorService hands = Executors.newFixedThreadPool(PLAYERS);
    try (RunningJar server = RunningJar.serve(folder.resolve("room"));
        Tab wall = new Tab(server.address(), "games")) {
      wall.press("Open the room");
      String code = wall.joinCode();
      List<Tab> phones =
          IntStream.range(0, PLAYERS)
              .mapToObj(k -> Tab.inRoom(server.address(), code, "Player " + k))
              .toList();
      List<Double> spread = new ArrayList<>();
      List<Double> atOnce = new ArrayList<>();
      for (int round = 1; round <= ROUNDS; round++) {
        wall.press("Start round " + round);
        for (Tab phone : phones) {
          phone.awaitRound(round);
        }
        Random rng = new Random(round);
        int window = round <= SPREAD_ROUNDS ? MOVING_MILLIS : 1;
        List<Callable<Double>> moves =
            phones.stream()
                .map(phone -> move(phone, ListMove.shuffled(5, 5, rng), rng.nextInt(window)))
                .toList();
        for (Future<Double> taken : hands.invokeAll(moves)) {
          (round <= SPREAD_ROUNDS ? spread : atOnce).add(taken.get());
        }
        if (round < ROUNDS) {
          wall.await("Start round " + (round + 1));
        }
      }
      String id = wall.await("api/v1/games/(\\w+)/");
      long whole =
          Client.visitor(server)
              .get("/games/" + id + "/results.csv")
              .text()
              .lines()
              .filter(line -> line.matches("\\d+,Player \\d+,[^,]+," + ROUNDS + ",.*"))
              .count();
      row("a room of 200, who move within 3 s of each other, 4 rounds", spread(spread));
      row("the same, all at one instant, 2 rounds", spread(atOnce));
      row("players with all 6 moves in the results", whole + " of " + PLAYERS);
      phones.forEach(Tab::close);
    } finally {
      hands.shutdown();
    }
  }

  private static Callable<Double> move(Tab phone, Move move, int afterMillis) {
    return () -> {
      Thread.sleep(afterMillis);
      return BenchmarkReport.timed(
          () -> {
            phone.play(move.toString());
            return phone.await("Your move is in|You took");
          });
    };
  }
}
