/** Instances with an address, and solves that a visitor can watch. */
@NullMarked
package org.duelarena.lab;

import org.jspecify.annotations.NullMarked;
