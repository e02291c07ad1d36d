package org.duelarena.sdk;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A move: a list of whole numbers, or in hiring, a policy in full. */
public final class Move {
  private final int[] values;
  private final double @Nullable [][] hire;
  private final boolean chase;

  private Move(int[] values, double @Nullable [][] hire, boolean chase) {
    this.values = values;
    this.hire = hire;
    this.chase = chase;
  }

  public static Move of(int... values) {
    return new Move(values.clone(), null, true);
  }

  public static Move of(List<Integer> values) {
    return new Move(values.stream().mapToInt(Integer::intValue).toArray(), null, true);
  }

  /**
   * A hiring policy.
   *
   * @param hire for each round, the chance of hiring at rank 1, 2 and so on; a missing one is 0
   * @param chase whether to take the first candidate who beats the rival's hire, once there is one
   */
  public static Move policy(double[][] hire, boolean chase) {
    int[] cutoffs = new int[hire.length];
    Arrays.setAll(
        cutoffs, round -> (int) Arrays.stream(hire[round]).takeWhile(p -> p >= 1).count());
    return new Move(cutoffs, Duel.copy(hire), chase);
  }

  /** The numbers. For a policy in full, these are each round's ranks that are hired for sure. */
  public int[] values() {
    return values.clone();
  }

  public int size() {
    return values.length;
  }

  public int get(int index) {
    return values[index];
  }

  /** The chances of a policy in full; null for a plain list. */
  public double @Nullable [][] hire() {
    return hire == null ? null : Duel.copy(hire);
  }

  public boolean chase() {
    return chase;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Move move
        && Arrays.equals(values, move.values)
        && Arrays.deepEquals(hire, move.hire)
        && chase == move.chase;
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(values);
  }

  /** The move as JSON. */
  @Override
  public String toString() {
    return hire == null
        ? Arrays.toString(values)
        : "{\"hire\": " + Arrays.deepToString(hire) + ", \"chase\": " + chase + "}";
  }
}
