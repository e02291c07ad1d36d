/** Accounts, API tokens, and who may do what. */
@NullMarked
package org.duelarena.account;

import org.jspecify.annotations.NullMarked;
