/** What a strategy in Java compiles against. It needs nothing but the JDK. */
@NullMarked
package org.duelarena.sdk;

import org.jspecify.annotations.NullMarked;
