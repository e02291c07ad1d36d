package org.duelarena.duel;

/** What each item scores at each level against a rival's profile. Deeper is never worth more. */
public final class LevelWorth {
  private final double[][] byLevel;
  private final double[] leftOut;

  LevelWorth(double[][] byLevel, double[] leftOut) {
    this.byLevel = byLevel;
    this.leftOut = leftOut;
  }

  public int items() {
    return leftOut.length;
  }

  /** The first level below the rival's deepest. Every level from here down is worth the same. */
  public int floor() {
    return byLevel.length - 1;
  }

  /** Each item's worth at that level, in an array that must not be changed. */
  public double[] at(int level) {
    return level == LevelInstance.OUT ? leftOut : byLevel[Math.min(level, floor())];
  }

  /** The score of a move with these levels. */
  public double of(int[] levels) {
    double sum = 0;
    for (int item = 0; item < levels.length; item++) {
      sum += at(levels[item])[item];
    }
    return sum;
  }
}
