/** People's strategies: their versions, drafts and trial runs. */
@NullMarked
package org.duelarena.strategy;

import org.jspecify.annotations.NullMarked;
