/** Games that several players sit in at once: friend duels, rooms, rated games and remote bots. */
@NullMarked
package org.duelarena.live;

import org.jspecify.annotations.NullMarked;
