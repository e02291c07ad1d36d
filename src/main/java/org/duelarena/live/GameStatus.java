package org.duelarena.live;

/** Where a live game stands. */
public enum GameStatus {
  /** For a rival, or for a room's host to start. */
  WAITING,
  PLAYING,
  /** A room shows a round's result, until its host goes on. */
  REVEALING,
  FINISHED
}
