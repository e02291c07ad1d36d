/** The HTTP door: JSON under {@code /api/v1}. Access is checked by the services behind it. */
@NullMarked
package org.duelarena.api;

import org.jspecify.annotations.NullMarked;
