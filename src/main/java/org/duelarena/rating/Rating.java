package org.duelarena.rating;

/**
 * A Glicko-2 rating, on the scale on which a newcomer has 1500.
 *
 * @param deviation how unsure the value is
 * @param volatility how erratic the player is
 */
public record Rating(double value, double deviation, double volatility) {
  public static final Rating NEWCOMER = new Rating(1500, 350, 0.06);

  /** A rating with a wider deviation is provisional, and has no rank. */
  public static final double SETTLED_DEVIATION = 110;

  public boolean isProvisional() {
    return deviation > SETTLED_DEVIATION;
  }
}
