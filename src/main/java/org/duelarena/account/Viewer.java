package org.duelarena.account;

import org.jspecify.annotations.Nullable;

/**
 * Whoever is asking. Every service checks access against one, so pages and API cannot differ.
 *
 * @param id the account's; empty for a visitor
 * @param address where the request came from, for throttling
 */
public record Viewer(String id, String name, boolean administrator, String address) {
  public static Viewer visitor(String address) {
    return new Viewer("", "", false, address);
  }

  public boolean isSignedIn() {
    return !id.isEmpty();
  }

  public boolean is(@Nullable String accountId) {
    return isSignedIn() && id.equals(accountId);
  }

  /** The account's id, or a refusal that says what needs one. */
  public String requireAccount(String toDo) {
    if (!isSignedIn()) {
      throw RefusedException.notSignedIn("Sign in to " + toDo + ".");
    }
    return id;
  }

  void requireAdministrator() {
    requireAccount("manage this site");
    if (!administrator) {
      throw RefusedException.forbidden("Only an administrator may do that.");
    }
  }
}
