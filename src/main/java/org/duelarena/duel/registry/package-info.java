/** The list of duels. */
@NullMarked
package org.duelarena.duel.registry;

import org.jspecify.annotations.NullMarked;
