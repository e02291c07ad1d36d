/** The engine: players, seeds, drawing states, scoring rounds, pairings and standings. */
@NullMarked
package org.duelarena.match;

import org.jspecify.annotations.NullMarked;
