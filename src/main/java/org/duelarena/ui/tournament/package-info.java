/** The pages for hosting, entering and watching tournaments. */
@NullMarked
package org.duelarena.ui.tournament;

import org.jspecify.annotations.NullMarked;
