/** The page for writing, trying and keeping strategies. */
@NullMarked
package org.duelarena.ui.strategy;

import org.jspecify.annotations.NullMarked;
