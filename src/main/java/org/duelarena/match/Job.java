package org.duelarena.match;

import java.util.concurrent.CancellationException;

/** A piece of an event that any thread or machine can do, with the same result every time. */
public interface Job {
  BatchResult run(Cast cast);

  static void stopIfInterrupted() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("The job was interrupted");
    }
  }
}
