package org.duelarena.duel;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.duelarena.solver.Mixture;
import org.duelarena.solver.Profile;
import org.duelarena.solver.Seat;

/** A profile that keeps the moves themselves, for duels with no smaller summary of them. */
public abstract class MoveProfile implements Profile<Move> {
  private final Instance instance;
  private final Seat seat;
  private final Map<Move, Double> weights = new LinkedHashMap<>();
  private double total;

  protected MoveProfile(Instance instance, Seat seat) {
    this.instance = instance;
    this.seat = seat;
  }

  @Override
  public void add(Move move, double weight) {
    keep(weights.containsKey(move) ? move : instance.prepared(seat, move), weight);
  }

  @Override
  public void addAll(Profile<Move> other, double factor) {
    ((MoveProfile) other).weights.forEach((move, weight) -> keep(move, factor * weight));
  }

  protected final Set<Move> moves() {
    return weights.keySet();
  }

  /** The probability of each of {@link #moves}, in their order. */
  protected final double[] chances() {
    return weights.values().stream().mapToDouble(weight -> weight / total).toArray();
  }

  protected final Mixture<Move> mixture() {
    Mixture.Builder<Move> mixture = new Mixture.Builder<>();
    weights.forEach(mixture::add);
    return mixture.build();
  }

  public final double average(ToDoubleFunction<Move> figure) {
    double sum = 0;
    for (Map.Entry<Move, Double> entry : weights.entrySet()) {
      sum += entry.getValue() * figure.applyAsDouble(entry.getKey());
    }
    return sum / total;
  }

  private void keep(Move move, double weight) {
    if (weight > 0) {
      weights.merge(move, weight, Double::sum);
      total += weight;
    }
  }
}
