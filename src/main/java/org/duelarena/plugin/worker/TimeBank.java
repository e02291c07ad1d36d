package org.duelarena.plugin.worker;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/**
 * Charges a strategy for its thread's processor time, and for sleeping. Time in which the machine
 * was busy with something else is not charged.
 */
final class TimeBank {
  private static final long TICK_MILLIS = 10;
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  private final Thread player = Thread.currentThread();
  private double forOneCall;
  private double forAll;
  private double used;
  private double slept;
  private double callStarted = Double.NaN;
  private boolean overdrawn;

  synchronized void open(double forOneCall, double forAll) {
    this.forOneCall = forOneCall;
    this.forAll = forAll;
    used = 0;
  }

  synchronized double used() {
    return used + (Double.isNaN(callStarted) ? 0 : now() - callStarted);
  }

  /** Runs the strategy's code on the bank's time. Once that is overdrawn, this never returns. */
  <T> T charge(Supplier<T> code) {
    synchronized (this) {
      callStarted = now();
    }
    try {
      return code.get();
    } finally {
      endCall();
    }
  }

  private synchronized void endCall() {
    // The watcher is reporting the timeout, and will then stop the process.
    while (overdrawn) {
      try {
        wait();
      } catch (InterruptedException fromBeingStopped) {
        // Nothing is left for this thread to do but wait.
      }
    }
    used = used();
    callStarted = Double.NaN;
  }

  /** Waits, on another thread, until a limit is passed, and says which. */
  String awaitOverdraft(BooleanSupplier stillWanted) throws InterruptedException {
    while (stillWanted.getAsBoolean()) {
      Thread.sleep(TICK_MILLIS);
      synchronized (this) {
        if (Double.isNaN(callStarted)) {
          continue;
        }
        Thread.State state = player.getState();
        slept +=
            state == Thread.State.WAITING || state == Thread.State.TIMED_WAITING
                ? TICK_MILLIS / 1e3
                : 0;
        boolean oneCall = now() - callStarted > forOneCall;
        if (oneCall || used() > forAll) {
          overdrawn = true;
          return oneCall
              ? "It ran for more than " + forOneCall + " s at a stretch."
              : "It used up its " + forAll + " s for the match.";
        }
      }
    }
    return "The server has gone.";
  }

  @SuppressWarnings("deprecation") // Its successor came after Java 17.
  private double now() {
    return THREADS.getThreadCpuTime(player.getId()) / 1e9 + slept;
  }
}
