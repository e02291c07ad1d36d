/** The pages of friend duels, rooms and ratings. */
@NullMarked
package org.duelarena.ui.live;

import org.jspecify.annotations.NullMarked;
