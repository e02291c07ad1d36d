package org.duelarena.store;

import static org.duelarena.schema.Tables.LIVE_GAME;
import static org.duelarena.schema.Tables.TOURNAMENT;

import java.util.stream.Stream;
import org.jooq.DSLContext;

/** Tournaments and live games share the join page, so they share one stock of codes. */
public final class JoinCodes {
  private JoinCodes() {}

  public static String unused(DSLContext sql) {
    return Stream.generate(Ids::joinCode)
        .filter(code -> !sql.fetchExists(TOURNAMENT, TOURNAMENT.JOIN_CODE.eq(code)))
        .filter(code -> !sql.fetchExists(LIVE_GAME, LIVE_GAME.JOIN_CODE.eq(code)))
        .findFirst()
        .orElseThrow();
  }
}
