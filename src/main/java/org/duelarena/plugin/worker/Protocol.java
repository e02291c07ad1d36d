package org.duelarena.plugin.worker;

/**
 * What the server and a worker say to each other, a line at a time. A line is one of these letters
 * and then some text, usually JSON.
 */
public final class Protocol {
  /** The language, the source, a seed and the limits. Answered by {@link #LOADED}. */
  public static final char LOAD = 'L';

  /** The instance as the strategy sees it. */
  public static final char START = 'S';

  /** A round for the strategy to observe, before its next move. */
  public static final char OBSERVE = 'O';

  /** How many moves to make. Each is answered by {@link #MOVE} or {@link #FAULT}. */
  public static final char ASK = 'A';

  /** The strategy is done with. Answered in kind, with the seconds that it used. */
  public static final char END = 'E';

  /** Whether it reacts, or else its problems. */
  public static final char LOADED = 'R';

  public static final char MOVE = 'M';

  /** Its kind, line and message, and the seconds used. After a fatal one the worker stops. */
  public static final char FAULT = 'F';

  /** What the strategy printed. It may come before any answer. */
  public static final char PRINTED = 'P';

  /** How a JVM that is told to exit when out of memory does so. */
  public static final int OUT_OF_MEMORY_STATUS = 3;

  private Protocol() {}
}
