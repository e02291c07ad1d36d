package org.duelarena.sdk;

import java.util.random.RandomGenerator;

/** A player. A new one is made for each match, by its constructor without arguments. */
public interface Strategy {
  /** Picks a move for one round. The generator is seeded, so that a tournament can be repeated. */
  Move move(Duel duel, RandomGenerator rng);

  /** Told each round after it is scored. A strategy that leaves this out is quicker to play. */
  default void observe(Round round) {}
}
