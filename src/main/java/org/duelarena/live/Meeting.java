package org.duelarena.live;

import org.duelarena.match.PlayedRound;

/** Two players' turns in a finished round, and what came of them as the first of the two saw it. */
public record Meeting(FinishedRound.Scored mine, FinishedRound.Scored theirs, PlayedRound round) {}
