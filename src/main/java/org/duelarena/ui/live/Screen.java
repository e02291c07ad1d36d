package org.duelarena.ui.live;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.html.Div;
import java.util.Objects;
import org.duelarena.duel.Instance;
import org.duelarena.duel.Json;
import org.duelarena.duel.Words;
import org.duelarena.live.FinishedRound;
import org.duelarena.live.GameState;
import org.duelarena.live.Games;
import org.duelarena.live.Participant;
import org.duelarena.live.Rooms;
import org.duelarena.live.Seating;
import org.duelarena.ui.parts.Alert;
import org.duelarena.ui.parts.Board;
import org.duelarena.ui.parts.Visit;

/** One participant's way of looking at a live game. It redraws itself from the game's state. */
abstract class Screen extends Div {
  /** The services that it works with. */
  record Services(Games games, Seating seating, Rooms rooms, Visit visit) {}

  final Services services;
  final Participant who;
  final String id;
  final Alert alert = new Alert();
  final Countdown countdown = new Countdown();

  Screen(Services services, Participant who, String id) {
    this.services = services;
    this.who = who;
    this.id = id;
    addClassNames("stack", "live");
    // A phone that has slept may have missed pushes, and its clock has stood still.
    getElement().addEventListener("wake", event -> refresh());
  }

  abstract void draw(GameState game);

  final void refresh() {
    if (reloadedForAnother()) {
      return;
    }
    GameState game = services.games().get(who, id);
    countdown.show(game);
    draw(game);
  }

  /** Does something to the game, and shows what came of it in the same answer. */
  final void act(Runnable action) {
    if (!reloadedForAnother()) {
      alert.attempt(action);
      refresh();
    }
  }

  /** Signing in, in any tab, moves a guest's seat to the account. */
  private boolean reloadedForAnother() {
    boolean another = !services.visit().participant().id().equals(who.id());
    if (another) {
      UI.getCurrent().getPage().reload();
    }
    return another;
  }

  /** A board for the participant's move in the open round, which starts from their last. */
  final Board boardToMove(GameState game, GameState.Own own) {
    Instance instance = Objects.requireNonNull(game.instance());
    Board board = Board.toSubmit(instance, own.seat(), "Play this move");
    if (own.seen() == null) {
      game.finished().stream()
          .flatMap(round -> round.of(own.place()).stream())
          .filter(turn -> turn.seat() == own.seat())
          .map(FinishedRound.Scored::move)
          .filter(Objects::nonNull)
          .reduce((earlier, later) -> later)
          .ifPresent(board::offer);
    }
    board.onPlay(
        (move, times) -> act(() -> services.games().move(who, id, game.round(), Json.parse(move))));
    return board;
  }

  static String roundOf(GameState game, int round) {
    return "Round " + round + " of " + game.rounds();
  }

  static String points(double points) {
    return Words.number(Math.rint(100 * points) / 100);
  }
}
