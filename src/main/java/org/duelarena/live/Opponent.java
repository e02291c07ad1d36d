package org.duelarena.live;

import org.duelarena.rating.PlayerId;
import org.duelarena.strategy.StrategyVersion;

/** A built-in or a published strategy, as a game seats it. */
record Opponent(PlayerId id, String name) {
  static Opponent builtIn(String name) {
    return new Opponent(PlayerId.Kind.BUILT_IN.named(name), name);
  }

  static Opponent of(StrategyVersion strategy) {
    return new Opponent(
        PlayerId.Kind.STRATEGY.named(strategy.id()),
        "%s v%d, by %s".formatted(strategy.name(), strategy.version(), strategy.owner()));
  }
}
