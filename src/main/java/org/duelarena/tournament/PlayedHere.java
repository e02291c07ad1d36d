package org.duelarena.tournament;

import static org.duelarena.schema.Tables.TOURNAMENT;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleConsumer;
import org.duelarena.duel.registry.Duels;
import org.duelarena.match.BatchResult;
import org.duelarena.match.BuiltIns;
import org.duelarena.match.Cast;
import org.duelarena.match.Event;
import org.duelarena.match.Format;
import org.duelarena.match.LocalRun;
import org.duelarena.match.Seeds;
import org.duelarena.match.Standing;
import org.duelarena.match.Tape;
import org.duelarena.match.Tapes;
import org.duelarena.schema.tables.records.TournamentRecord;
import org.duelarena.store.Database;

/** Plays a tournament in this process, with no host, and stores it whole or not at all. */
public class PlayedHere {
  private static final int SAMPLE_ROUNDS = 2000;

  private final Database database;

  public PlayedHere(Database database) {
    this.database = database;
  }

  /** The stored tournament's id, and its standings. */
  public record Stored(String id, List<Standing> standings) {}

  /**
   * Plays and stores an event.
   *
   * @param tapes where the cast keeps its tapes
   */
  public Stored play(
      Setup setup, Cast cast, Map<String, Tape> tapes, int threads, DoubleConsumer onProgress) {
    Event event = cast.event();
    BatchResult all = BatchResult.empty();
    List<Standing> standings =
        new LocalRun(cast)
            .watching(batch -> all.addAll(batch, event.rounds()))
            .play(threads, onProgress);
    TournamentRows rows = new TournamentRows(database);
    ResultRows results = new ResultRows(database);
    return database.transaction(
        () -> {
          TournamentRecord row = rows.insert(setup, event, null);
          tapes.forEach((label, tape) -> results.addTape(row.getId(), label, tape));
          results.add(row, all);
          results.settleStages(
              row.getId(), event, event.stages(), results.forPairing(row.getId(), event));
          row.setStage(event.stages() + 1);
          row.setStatus(Status.FINISHED.name());
          rows.save(row);
          return new Stored(row.getId(), standings);
        });
  }

  /** Gives a site that has no tournament yet a real one to look at. */
  public void addSampleIfNone() {
    if (database.sql().fetchExists(TOURNAMENT)) {
      return;
    }
    List<InstanceSource> presets =
        Duels.ALL.get(0).presets().stream()
            .<InstanceSource>map(
                preset -> new InstanceSource.Given(preset.title(), preset.instance()))
            .toList();
    Setup setup =
        new Setup(
            "The built-ins meet",
            presets,
            BuiltIns.ON_EVERY_DUEL,
            SAMPLE_ROUNDS,
            Format.ROUND_ROBIN,
            0,
            1,
            true,
            null,
            null);
    Map<String, Tape> tapes = new ConcurrentHashMap<>();
    play(
        setup,
        Cast.withoutCode(setup.event(Seeds.random()), Tapes.in(tapes)),
        tapes,
        1,
        progress -> {});
  }
}
