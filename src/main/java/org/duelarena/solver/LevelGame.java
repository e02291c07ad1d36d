package org.duelarena.solver;

/**
 * A game in which each seat gives every item a distribution over levels, and the lower level takes
 * the item's weight. The items compete for resources: in expectation, they use up exactly the
 * supply of each. Solved by {@link InteriorPoint}.
 *
 * @param usage for each level, how much of each resource an item at that level uses
 * @param start a positive distribution over the levels, at which every item starts
 * @param tie the first seat's share when the levels are equal
 */
@SuppressWarnings("ArrayRecordComponent") // A bundle of arguments: never compared, never changed.
public record LevelGame(
    double[] weights, double[][] usage, double[] supply, double[] start, double tie) {}
