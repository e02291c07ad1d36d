package org.duelarena.solver;

/** A game whose profiles form a small polytope, and can be rounded back to moves. */
public interface LinearForm<M> {
  /** The variables of the larger polytope, counted without building it. */
  long variables();

  Polytope polytope(Seat seat);

  /** What each of the seat's variables scores against one variable of the other seat. */
  double[] payoffs(Seat seat, int rivalVariable);

  /** A mixture whose profile is the given point of the seat's polytope. */
  Mixture<M> round(Seat seat, double[] point);
}
