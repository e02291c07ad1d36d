package org.duelarena.tournament;

/** Where a tournament stands. It only ever moves down this list. */
public enum Status {
  OPEN,
  RUNNING,
  FINISHED,
  CANCELLED
}
